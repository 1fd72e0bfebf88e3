// All that the notices say, and the app's replacements for it.
import type api from '../api/notices';
import { check, OBJECT, type Rule } from '../support/checks';
import { isFunction, isString, keysOf, type Properties } from '../support/values';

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
  change: 'Your change',
  loading: 'Loading',
  mayBeSaved: 'It may have been saved already. Check before you send it again.',
  notSent: 'It has not been saved yet.',
  tryNow: 'Try now',
  send: 'Send',
  sendAgain: 'Send again',
  discard: 'Discard',
  sent: 'The server is back. What was waiting has been sent.',
};

const STATUS_OR_KIND = /^([1-5]\d\d|status|network|timeout|parse|rejected)$/;

const NAME: Rule = {
  expected: `a status, a kind of failure, or one of ${keysOf(ENGLISH).join(', ')}`,
  test: (name) => STATUS_OR_KIND.test(String(name)) || keysOf(ENGLISH).some((each) => each === name),
};
const TEXT: Rule = { expected: 'a string or a function', test: (text) => isString(text) || isFunction(text) };

export interface Texts {
  say(name: api.TextName, values?: api.Values): string;
  /** The app's sentence for a status or a kind, if it has one. */
  sentenceFor(name: number | string): string | undefined;
}

export function checkTexts(given: unknown): Properties {
  check('the argument of texts', given, OBJECT);
  const texts = given as Properties;
  keysOf(texts).forEach((name) => {
    check('each name in texts', name, NAME, 'unknownoption');
    check(`the text ${name}`, texts[name], TEXT, 'badoption');
  });
  return texts;
}

/** A text that fails is logged, and the English one is shown. */
export function createTexts(own: Properties, log: (thrown: unknown) => void): Texts {
  function ownText(name: number | string, values: api.Values): string | undefined {
    const text = own[name];
    if (!isFunction(text)) return isString(text) ? fill(text, values) : undefined;
    try {
      const result = text(values);
      check(`the result of the text ${name}`, result, { expected: 'a string', test: isString }, 'badoption');
      return result as string;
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
