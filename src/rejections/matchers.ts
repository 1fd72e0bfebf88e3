import { check } from '../support/checks';
import {
  isArray,
  isError,
  isFunction,
  isObject,
  isPlainObject,
  isString,
  keysOf,
  probe,
  tagOf,
} from '../support/values';

/** Truthy for a match. Throws only if the app's own predicate does. */
export type Test = (reason: unknown) => unknown;

export function compileMatcher(owner: string, matcher: unknown): Test {
  if (!isObject(matcher)) return (reason) => reason === matcher;
  if (isArray(matcher)) {
    const tests = matcher.map((each) => compileMatcher(owner, each));
    return (reason) => tests.some((test) => test(reason));
  }
  if (isFunction(matcher)) {
    const isErrorClass = (matcher as unknown) === Error || matcher.prototype instanceof Error;
    return isErrorClass ? (reason) => probe(() => reason instanceof matcher) : matcher;
  }
  if (tagOf(matcher) === 'RegExp') {
    return (reason) => {
      const text = isError(reason) ? probe(() => reason.message) : reason;
      // Unlike test(), search() keeps no state in a global RegExp.
      return isString(text) && text.search(matcher as unknown as RegExp) >= 0;
    };
  }
  const expected = 'an Error class, function, RegExp, plain object, primitive or array';
  check('the matcher of ' + owner, matcher, [expected, isPlainObject], 'badmatcher');
  return (reason) =>
    isObject(reason) && probe(() => keysOf(matcher).every((key) => reason[key] === matcher[key]));
}
