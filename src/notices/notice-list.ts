// The notices of failures. Only the newest are in view, so that many never fill the screen.
import type { IRequestConfig } from 'angular';
import type { HttpError } from '../api/errors';
import { isRead } from '../support/methods';
import { ensure, includes, listOf } from '../support/values';
import { button, keyed, type Shape, shape } from './dom';
import { failureOf } from './failure';
import { looksOf, type Notice, noticeShape } from './notice';
import { keyOf } from './request-key';
import type { Texts } from './texts';

const IN_VIEW = 3;
const READING_TIME = 8000;
/** A poll may go on failing with new words all night. Beyond this many, the oldest go, those of reads first. */
const NOTICE_LIMIT = 100;
/** A notice that stands for more calls than this stays until it is dismissed. */
const CALL_LIMIT = 50;

export interface NoticeList {
  add(error: HttpError): void;
  noteSuccess(config: IRequestConfig): void;
  isTimed(): boolean;
  pass(milliseconds: number): void;
  shape(): Shape;
}

export function createNoticeList(texts: Texts): NoticeList {
  /** By their looks, oldest first. */
  const notices = new Map<string, Notice>();
  let newest: Notice | undefined;
  /** How many notices of writes have gone for want of room. */
  let dropped = 0;

  const inView = (): Notice[] => listOf(notices).slice(-IN_VIEW);
  const remove = ({ failure }: Notice): unknown => notices.delete(looksOf(failure));

  function dismissAll(): void {
    notices.clear();
    dropped = 0;
  }

  function othersShape(count: number): Shape {
    const parts = [
      shape('span.text', texts.say('more', { count })),
      button('', texts.say('dismissAll'), dismissAll),
    ];
    return keyed(notices, shape('div.card.others', parts));
  }

  function dropOldest(): void {
    const older = listOf(notices).slice(0, -IN_VIEW);
    const oldest = older.filter(({ timeLeft }) => timeLeft)[0] ?? older[0];
    remove(oldest);
    if (!oldest.timeLeft) dropped++;
  }

  return {
    add(error) {
      const failure = failureOf(error);
      const looks = looksOf(failure);
      const notice = (newest = notices.get(looks) ?? { failure, calls: new Set(), count: 0, retryAt: 0 });
      const { calls } = notice;
      calls.add(calls.size < CALL_LIMIT ? keyOf(error.response.config, failure.faulty) : '');
      notice.count++;
      notice.retryAt = Date.now() + (error.retryAfter ?? 0);
      if (isRead(failure.method)) notice.timeLeft = READING_TIME;

      // One that is in view stays where it is.
      if (!includes(inView(), notice)) remove(notice);
      notices.set(looks, notice);
      if (notices.size > NOTICE_LIMIT) dropOldest();
    },

    noteSuccess(config) {
      // Most notices name no faulty field, and so share one key.
      const keys = new Map<string, string>();
      notices.forEach((notice) => {
        const { faulty } = notice.failure;
        const key = ensure(keys, JSON.stringify(faulty), () => keyOf(config, faulty));
        if (key) notice.calls.delete(key);
        if (!notice.calls.size) remove(notice);
      });
    },

    isTimed: () => inView().some(({ timeLeft, retryAt }) => timeLeft || retryAt > Date.now()),

    pass(milliseconds) {
      inView().forEach(
        (notice) => notice.timeLeft && (notice.timeLeft -= milliseconds) <= 0 && remove(notice),
      );
    },

    shape() {
      const shown = inView().map((notice) =>
        keyed(
          notice,
          noticeShape(notice, notice === newest, texts, () => remove(notice)),
        ),
      );
      const count = notices.size - shown.length + dropped;
      return shape('div.list.failures', shown.concat(count ? othersShape(count) : []));
    },
  };
}
