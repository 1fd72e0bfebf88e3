// The notices of failures. Only the newest are in view, so that many never fill the screen.
import type { IRequestConfig } from 'angular';
import type { HttpError } from '../api/errors';
import { listOf } from '../support/values';
import { button, element, setChildren, setText } from './dom';
import { failureOf, keyOf } from './failure';
import { looksOf, Notice } from './notice';
import type { Texts } from './texts';

const IN_VIEW = 3;
/** A poll may go on failing with new words all night. Beyond this many, the oldest go, those of reads first. */
const NOTICE_LIMIT = 100;

export class NoticeList {
  readonly element = element('div', 'list failures');
  /** By their looks, oldest first. */
  private readonly notices = new Map<string, Notice>();
  /** How many notices of writes have gone for want of room. */
  private dropped = 0;
  private readonly more = element('span', 'text');
  private readonly dismissAll = button('plain', () => {
    this.notices.clear();
    this.dropped = 0;
    this.onChange();
  });
  private readonly others = element('div', 'card others', [this.more, this.dismissAll]);

  constructor(private readonly onChange: () => void) {}

  add(error: HttpError): Notice {
    const { notices } = this;
    const failure = failureOf(error);
    const looks = looksOf(failure);
    const notice = notices.get(looks) ?? new Notice(failure, () => (notices.delete(looks), this.onChange()));
    notice.add(keyOf(error.response.config, failure.advice === 'correct'), error.retryAfter);
    // One that is in view stays where it is.
    if (!notice.element.parentNode) notices.delete(looks);
    notices.set(looks, notice);

    if (notices.size > NOTICE_LIMIT) {
      const older = listOf(notices).slice(0, -IN_VIEW);
      const oldest = older.filter(({ timeLeft }) => timeLeft)[0] ?? older[0];
      notices.delete(looksOf(oldest.failure));
      if (!oldest.timeLeft) this.dropped++;
    }
    return notice;
  }

  noteSuccess(config: IRequestConfig): void {
    const { notices } = this;
    const keys = notices.size ? [keyOf(config, true), keyOf(config, false)] : [];
    notices.forEach(({ calls }, looks) => {
      keys.forEach((key) => calls.delete(key));
      if (!calls.size) notices.delete(looks);
    });
  }

  isTimed(): boolean {
    return this.inView().some((notice) => notice.timeLeft || notice.secondsToWait());
  }

  pass(milliseconds: number): void {
    this.inView().forEach((notice) => {
      if (notice.timeLeft && (notice.timeLeft -= milliseconds) <= 0)
        this.notices.delete(looksOf(notice.failure));
    });
  }

  draw(texts: Texts): void {
    const inView = this.inView();
    const count = this.notices.size - inView.length + this.dropped;
    inView.forEach((notice) => notice.draw(texts));
    setText(this.more, texts.say('more', { count }));
    setText(this.dismissAll, texts.say('dismissAll'));
    setChildren(this.element, inView.map((notice) => notice.element).concat(count ? this.others : []));
  }

  private inView(): Notice[] {
    return listOf(this.notices).slice(-IN_VIEW);
  }
}
