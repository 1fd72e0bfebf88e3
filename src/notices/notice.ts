// One failure, or several that are equal.
import type { HttpError } from '../api/errors';
import { keysOf } from '../support/values';
import { isRead } from '../support/methods';
import { button, element, setChildren, setText } from './dom';
import type { Texts } from './texts';

const FIELD_LIMIT = 5;

/** Beyond this, a wait is said in minutes. */
const MOST_SECONDS = 90;

export class Notice {
  count = 1;
  /** The milliseconds that it has left in view. Missing for a write, which stays until it is dismissed. */
  timeLeft: number | undefined = undefined;

  private readonly title = element('strong');
  private readonly times = element('span', 'count');
  private readonly message = element('p');
  private readonly fields = element('ul');
  private readonly wait = element('p', 'quiet');
  private readonly close: HTMLElement;
  readonly element: HTMLElement;

  constructor(
    public error: HttpError,
    onDismiss: () => void,
  ) {
    const text = element('div', 'text', [this.title, this.times, this.message, this.fields, this.wait]);
    text.setAttribute('role', 'alert');
    this.close = button('close', onDismiss);
    this.element = element('div', 'card failure', [text, this.close]);
  }

  draw(texts: Texts): void {
    const { error, count, fields } = this;
    const own = error.serverMessage
      ? undefined
      : (texts.sentenceFor(error.status) ?? texts.sentenceFor(error.kind));
    setText(this.title, titleOf(error, texts));
    setText(this.times, count > 1 ? texts.say('times', { count }) : '');
    setText(this.message, own ?? error.message);
    setText(this.wait, waitOf(error, texts));
    this.close.setAttribute('aria-label', texts.say('dismiss'));

    const all = complaintsOf(error);
    const lines = all.slice(0, FIELD_LIMIT);
    if (all.length > FIELD_LIMIT) lines.push(texts.say('more', { count: all.length - FIELD_LIMIT }));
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
export function looksOf(error: HttpError): string {
  return JSON.stringify([error.label, plainWordFor(error), error.status, error.message, complaintsOf(error)]);
}

function titleOf(error: HttpError, texts: Texts): string {
  const { label } = error;
  return label ? texts.say('failed', { label }) : texts.say(plainWordFor(error));
}

function plainWordFor(error: HttpError): 'notLoaded' | 'notDeleted' | 'notSaved' {
  if (isRead(error.method)) return 'notLoaded';
  return error.method === 'DELETE' ? 'notDeleted' : 'notSaved';
}

function complaintsOf({ fieldErrors, message }: HttpError): string[] {
  const lines: string[] = [];
  keysOf(fieldErrors).forEach((field) =>
    fieldErrors[field].forEach((text) => text !== message && lines.push(`${field}: ${text}`)),
  );
  return lines;
}

function waitOf({ retryAfter = 0 }: HttpError, texts: Texts): string {
  const seconds = Math.ceil(retryAfter / 1000);
  if (seconds > MOST_SECONDS) return texts.say('waitMinutes', { count: Math.ceil(seconds / 60) });
  return seconds ? texts.say('waitSeconds', { count: seconds }) : '';
}
