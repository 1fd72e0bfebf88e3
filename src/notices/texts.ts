// All that the notices say, and the app's replacements for it.
import type api from '../api/notices';
import { hasTag, includes, isFunction, isString, keysOf, type Properties } from '../support/values';

const ENGLISH: Record<api.TextName, string> = {
  region: 'Notices',
  failed: '“{label}” failed',
  notSaved: 'Not saved',
  notDeleted: 'Not deleted',
  notLoaded: 'Not loaded',
  times: '{count} times',
  waitSeconds: 'Try again in {count} s.',
  waitMinutes: 'Try again in {count} min.',
  more: 'and {count} more',
  dismiss: 'Dismiss',
  dismissAll: 'Dismiss all',

  unreachable: 'The server cannot be reached',
  wasUnreachable: 'The server could not be reached',
  waiting: 'Waiting: {label}',
  keepOpen: 'Keep this page open. We will keep trying.',
  decideFirst: 'It goes when you have decided below.',
  change: 'Your change',
  loading: 'Loading',
  mayBeSaved: 'It may have been saved already. Check before you send it again.',
  notSent: 'This one was not sent. Check that you still need it.',
  tryNow: 'Try now',
  send: 'Send',
  sendAgain: 'Send again',
  discard: 'Discard',
  sent: 'The server is back. What was waiting has been sent.',
};

const STATUS_OR_KIND = /^([1-5]\d\d|status|network|timeout|parse|rejected)$/;

export interface Texts {
  say(name: api.TextName, values?: api.Values): string;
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
    say: (name, values = {}) => ownText(name, values) ?? fill(ENGLISH[name], values),
    sentenceFor: (name) => ownText(name, {}),
  };
}

function fill(text: string, values: api.Values): string {
  return text.replace(/{(label|count)}/g, (_, name: keyof api.Values) => String(values[name] ?? ''));
}
