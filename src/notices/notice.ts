// One failure, or several that are equal.
import { isRead } from '../support/methods';
import { button, element, quietLine, setChildren, setText } from './dom';
import type { Failure } from './failure';
import { labelOf } from './labels';
import type { Texts } from './texts';

const FIELD_LIMIT = 5;
const READING_TIME = 8000;
/** Beyond this, a wait is said in minutes. */
const MOST_SECONDS = 90;
/** A notice that stands for more calls than this stays until it is dismissed. */
const CALL_LIMIT = 50;

export class Notice {
  count = 0;
  /** The keys of the calls that it stands for, and that have not succeeded since. */
  readonly calls = new Set<string>();
  /** The milliseconds that it has left in view. Missing for a write, which stays until it is dismissed. */
  timeLeft: number | undefined = undefined;
  private retryAt = 0;

  private readonly title = element('strong');
  private readonly times = element('span', 'count');
  private readonly message = element('p');
  private readonly fields = element('ul');
  private readonly advice = quietLine();
  private readonly close: HTMLElement;
  readonly element: HTMLElement;

  constructor(
    readonly failure: Failure,
    onDismiss: () => void,
  ) {
    const text = element('div', 'text', [this.title, this.times, this.message, this.fields, this.advice]);
    text.setAttribute('role', 'alert');
    this.close = button('close', onDismiss);
    this.element = element('div', 'card failure', [text, this.close]);
  }

  add(key: string, retryAfter = 0): void {
    this.count++;
    this.calls.add(this.calls.size < CALL_LIMIT ? key : '');
    this.retryAt = Date.now() + retryAfter;
    if (isRead(this.failure.method)) this.timeLeft = READING_TIME;
  }

  secondsToWait(): number {
    return Math.max(Math.ceil((this.retryAt - Date.now()) / 1000), 0);
  }

  draw(texts: Texts): void {
    const { failure, count, fields } = this;
    const { isServers, status, kind, complaints } = failure;
    const own = isServers ? undefined : (texts.sentenceFor(status) ?? texts.sentenceFor(kind));
    setText(this.title, titleOf(failure, texts));
    setText(this.times, count > 1 ? texts.say('times', { count }) : '');
    setText(this.message, own ?? failure.message);
    setText(this.advice, waitOf(this.secondsToWait(), texts) || texts.hint(failure.advice, {}, 'failed'));
    this.close.setAttribute('aria-label', texts.say('dismiss'));

    const lines = complaints.slice(0, FIELD_LIMIT);
    if (complaints.length > FIELD_LIMIT)
      lines.push(texts.say('more', { count: complaints.length - FIELD_LIMIT }));
    const items = lines.map((line, index) => {
      const item = (fields.children[index] as HTMLElement | undefined) ?? element('li');
      setText(item, line);
      return item;
    });
    setChildren(fields, items);
    fields.hidden = !items.length;
  }
}

/** The same for failures that the user could not tell apart. */
export function looksOf(failure: Failure): string {
  const { label, status, message, complaints, verdict } = failure;
  return JSON.stringify([plainWordFor(failure), label, status, message, complaints, verdict]);
}

function titleOf(failure: Failure, texts: Texts): string {
  const { label, verdict } = failure;
  const usual = label ? 'failed' : plainWordFor(failure);
  return texts.say(verdict === 'failed' ? usual : verdict, { label: labelOf(failure, texts) }, usual);
}

function plainWordFor({ method }: Failure): 'notLoaded' | 'notDeleted' | 'notSaved' {
  if (isRead(method)) return 'notLoaded';
  return method === 'DELETE' ? 'notDeleted' : 'notSaved';
}

function waitOf(seconds: number, texts: Texts): string {
  if (seconds > MOST_SECONDS) return texts.say('waitMinutes', { count: Math.ceil(seconds / 60) });
  return seconds ? texts.say('waitSeconds', { count: seconds }) : '';
}
