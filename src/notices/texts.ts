// All that the notices say, and the app's replacements for it.
import type api from '../api/notices';
import { hasTag, includes, isFunction, isString, keysOf, type Properties } from '../support/values';

const ENGLISH: Record<api.TextName, string> = {
  region: 'Notices',
  failed: '“{label}” failed',
  notSaved: 'Not saved',
  notDeleted: 'Not deleted',
  notLoaded: 'Not loaded',
  unsure: '“{label}” may not have gone through',
  gone: 'It is not there any more',
  times: '{count} times',
  waitSeconds: 'Try again in {count} s.',
  waitMinutes: 'Try again in {count} min.',
  tryLater: 'Try again in a moment.',
  checkFirst: 'Check whether it did before you try again.',
  correct: 'Correct it, and try again.',
  reload: 'Reload the page to see the latest.',
  more: 'and {count} more',
  dismiss: 'Dismiss',
  dismissAll: 'Dismiss all',

  unreachable: 'The server cannot be reached',
  wasUnreachable: 'Some changes need your decision',
  signingIn: 'Waiting for you to be signed in',
  catchingUp: 'Sending your changes',
  keepOpen: 'Keep this page open. We will keep trying.',
  offline: 'You are offline. Keep this page open.',
  nextTry: 'The next try is at {label}.',
  tryNow: 'Try now',
  sendAll: 'Send all',
  discardAll: 'Discard all',
  fold: 'Make smaller',
  sent: 'What was waiting has been saved.',

  waiting: 'Waiting: {label}',
  sending: 'Sending: {label}',
  change: 'Your change',
  deletion: 'Delete',
  loading: 'Loading',
  decideFirst: 'It goes when you have decided on the one above.',
  mayBeSaved: 'It may have been saved already. Check before you send it again.',
  notSent: 'This one was not sent. Check that you still need it.',
  failsAlone: 'The server is back, but this one still fails.',
  leftView: 'You left the page before this was done. Do you still want it?',
  tooOld: 'This has waited for a long time. Do you still want it?',
  same: 'It is the same as the first one like it.',
  savedSince: 'You have saved something here since.',
  failedAgain: 'It failed again at {label}.',
  discarding: 'It will be discarded, unless it has just arrived.',
  tooLate: '“{label}” went through before it could be discarded.',
  send: 'Send',
  sendAgain: 'Send again',
  discard: 'Discard',
};

const STATUS_OR_KIND = /^([1-5]\d\d|status|network|timeout|parse|rejected)$/;

export interface Texts {
  /** If the app has replaced the more `general` text and not this one, that is said, since it is in the user's language. */
  say(name: api.TextName, values?: api.Values, general?: api.TextName): string;
  /** The same for a sentence that can be left out. */
  hint(name: api.TextName, values: api.Values, general: api.TextName): string;
  /** The app's sentence for a status or a kind, if it has one. */
  sentenceFor(name: number | string): string | undefined;
}

export function checkTexts(texts: unknown): Properties {
  if (!hasTag(texts, 'Object')) throw mistake('badarg', 'the argument of texts', 'an object');
  const names = keysOf(ENGLISH);
  for (const name of keysOf(texts)) {
    if (!STATUS_OR_KIND.test(name) && !includes(names, name))
      throw mistake('unknownoption', `the name ${name}`, `a status, a kind or one of ${names.join(', ')}`);
    if (!isString(texts[name]) && !isFunction(texts[name]))
      throw mistake('badoption', `the text ${name}`, 'a string or a function');
  }
  return texts;
}

/** The main bundle's checks would bring along its code for hiding secrets. */
function mistake(code: string, subject: string, expected: string): TypeError {
  return new TypeError(`[qGuard:${code}] Expected ${subject} to be ${expected}`);
}

/** A text that fails is logged, and the English one is shown. */
export function createTexts(own: Properties, log: (thrown: unknown) => void): Texts {
  function ownText(name: number | string, values: api.Values): string | undefined {
    const text = own[name];
    if (!isFunction(text)) return isString(text) ? fill(text, values) : undefined;
    try {
      const result = text(values);
      if (isString(result)) return result;
      log(mistake('badoption', `the result of the text ${name}`, 'a string'));
    } catch (thrown) {
      log(thrown);
    }
  }

  return {
    say: (name, values = {}, general) =>
      ownText(name, values) ?? (general && ownText(general, values)) ?? fill(ENGLISH[name], values),
    hint: (name, values, general) =>
      ownText(name, values) ?? (own[general] ? '' : fill(ENGLISH[name], values)),
    sentenceFor: (name) => ownText(name, {}),
  };
}

function fill(text: string, values: api.Values): string {
  return text.replace(/{(label|count)}/g, (_, name: keyof api.Values) => String(values[name] ?? ''));
}
