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

export interface OwnMessages {
  expect(message: string, sinceWork: () => number): Toast;
  isExpected(toast: Toast): boolean;
  noteFailure(message: string): void;
  mayBeDrawing(): boolean;
  has(message: Message): boolean;
  /** `isAppsTurn` says that only the app has run since the last look. */
  update(messages: Message[], isAppsTurn: boolean): void;
}

export function createOwnMessages(): OwnMessages {
  let toasts: Toast[] = [];
  let seen = new Map<Element, string>();
  let own = new Map<Element, string>();
  const mayBeDrawing = (): boolean => toasts.some(({ isDrawing }) => isDrawing);

  return {
    expect(message, sinceWork) {
      const toast = { text: plain(message), sinceWork, isDrawing: true };
      toasts = toasts.concat(toast).slice(-TOAST_LIMIT);
      return toast;
    },
    isExpected: (toast) => includes(toasts, toast),
    noteFailure(message) {
      const text = plain(message);
      toasts.forEach((toast) => {
        if (toast.text === text && !toast.isDrawing) toast.text = undefined;
      });
    },
    mayBeDrawing,
    has: ({ element }) => own.has(element),
    update(messages, isAppsTurn) {
      const ownTexts = listOf(own);
      const mayBeAnything = !isAppsTurn && mayBeDrawing();
      const nowSeen = new Map<Element, string>();
      const nowOwn = new Map<Element, string>();
      const found: Toast[] = [];
      messages.forEach(({ element, text }) => {
        const isNew = seen.get(element) !== text;
        const quoted = isNew ? toasts.filter((toast) => toast.text && contains(text, toast.text)) : [];
        // When one of our toasts goes, the others move up, or their container loses a part of its text.
        const isKept = own.has(element) && ownTexts.some((earlier) => contains(earlier, text));
        if (isKept || quoted.length || (isNew && mayBeAnything)) nowOwn.set(element, text);
        nowSeen.set(element, text);
        found.push(...quoted);
      });
      toasts = toasts.filter((toast) => !includes(found, toast));
      toasts.forEach((toast) => (toast.isDrawing = toast.sinceWork() < DRAWING_TIME));
      seen = nowSeen;
      own = nowOwn;
    },
  };
}
