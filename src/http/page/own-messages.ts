// A message is the toast of `onUnhandled` if it has the toast's text, or appears while that handler is at work.
// This sets no timer: each look at the page settles whose the messages are that have come since the look before.
import { contains } from '../../support/text';
import { includes, listOf } from '../../support/values';
import { type Message, plain } from './messages';

/** The handler counts as at work for this many milliseconds after its code has run, as a toast may be animated. */
const DRAWING_TIME = 500;
const TOAST_LIMIT = 20;

/** A run of `onUnhandled` whose message has not been found by its text. It may be translated, or never come. */
export interface Toast {
  /** Missing once another failure has come with the same text, which the app may then show itself. */
  text: string | undefined;
  sinceWork: () => number;
  /** As of the latest look. */
  isDrawing: boolean;
}

export class OwnMessages {
  private toasts: Toast[] = [];
  private seen = new Map<Element, string>();
  private own = new Map<Element, string>();

  expect(message: string, sinceWork: () => number): Toast {
    const toast = { text: plain(message), sinceWork, isDrawing: true };
    this.toasts = [...this.toasts, toast].slice(-TOAST_LIMIT);
    return toast;
  }

  isExpected(toast: Toast): boolean {
    return includes(this.toasts, toast);
  }

  noteFailure(message: string): void {
    const text = plain(message);
    this.toasts.forEach((toast) => {
      if (toast.text === text && !toast.isDrawing) toast.text = undefined;
    });
  }

  mayBeDrawing(): boolean {
    return this.toasts.some(({ isDrawing }) => isDrawing);
  }

  has({ element }: Message): boolean {
    return this.own.has(element);
  }

  /** `isAppsTurn` says that only the app has run since the last look. */
  update(messages: Message[], isAppsTurn: boolean): void {
    const ownTexts = listOf(this.own);
    const mayBeAnything = !isAppsTurn && this.mayBeDrawing();
    const seen = new Map<Element, string>();
    const own = new Map<Element, string>();
    const found: Toast[] = [];

    messages.forEach(({ element, text }) => {
      const isNew = this.seen.get(element) !== text;
      const toasts = isNew ? this.toasts.filter((toast) => toast.text && contains(text, toast.text)) : [];
      // When one of our toasts goes, the others move up, or their container loses a part of its text.
      const isKept = this.own.has(element) && ownTexts.some((earlier) => contains(earlier, text));
      if (isKept || toasts.length || (isNew && mayBeAnything)) own.set(element, text);
      seen.set(element, text);
      found.push(...toasts);
    });

    this.toasts = this.toasts.filter((toast) => !includes(found, toast));
    this.toasts.forEach((toast) => (toast.isDrawing = toast.sinceWork() < DRAWING_TIME));
    this.seen = seen;
    this.own = own;
  }
}
