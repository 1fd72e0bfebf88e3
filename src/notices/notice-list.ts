// The notices of failures. Only the newest are in view, so that many never fill the screen.
import type { HttpError } from '../api/errors';
import { listOf } from '../support/values';
import { isRead } from '../support/methods';
import { button, element, setChildren, setText } from './dom';
import { looksOf, Notice } from './notice';
import type { Texts } from './texts';

const IN_VIEW = 3;
const READING_TIME = 8000;
/** A poll may go on failing with new words all night. Beyond this many, the oldest notices of reads go. */
const READ_LIMIT = 50;

export class NoticeList {
  readonly element = element('div', 'list failures');
  /** By their looks, oldest first. */
  private readonly notices = new Map<string, Notice>();
  private readonly more = element('span', 'text');
  private readonly dismissAll = button('plain', () => (this.notices.clear(), this.onChange()));
  private readonly others = element('div', 'card others', [this.more, this.dismissAll]);

  constructor(private readonly onChange: () => void) {}

  add(error: HttpError): void {
    const { notices } = this;
    const looks = looksOf(error);
    const earlier = notices.get(looks);
    const notice = earlier ?? new Notice(error, () => (notices.delete(looks), this.onChange()));
    if (earlier) notice.count++;
    notice.error = error;
    if (isRead(error.method)) notice.timeLeft = READING_TIME;
    // One that is in view stays where it is.
    if (!notice.element.parentNode) notices.delete(looks);
    notices.set(looks, notice);

    if (!isRead(error.method)) return;
    const reads = listOf(notices).filter(({ timeLeft }) => timeLeft);
    if (reads.length > READ_LIMIT) notices.delete(looksOf(reads[0].error));
  }

  isTimed(): boolean {
    return this.inView().some(({ timeLeft }) => timeLeft);
  }

  pass(milliseconds: number): void {
    this.inView().forEach((notice) => {
      if (notice.timeLeft && (notice.timeLeft -= milliseconds) <= 0)
        this.notices.delete(looksOf(notice.error));
    });
  }

  draw(texts: Texts): void {
    const inView = this.inView();
    const count = this.notices.size - inView.length;
    inView.forEach((notice) => notice.draw(texts));
    setText(this.more, texts.say('more', { count }));
    setText(this.dismissAll, texts.say('dismissAll'));
    setChildren(this.element, [...inView.map((notice) => notice.element), ...(count ? [this.others] : [])]);
  }

  private inView(): Notice[] {
    return listOf(this.notices).slice(-IN_VIEW);
  }
}
