import { check, type Rule } from '../../support/checks';
import {
  type Callback,
  hasTag,
  isArray,
  isError,
  isFunction,
  isObject,
  isPlainObject,
  isString,
  keysOf,
  probe,
  type Properties,
} from '../../support/values';

/** Truthy for a match. Throws only if the app's own predicate does. */
export type Test = (reason: unknown) => unknown;

/** For an option that is a matcher. It lets everything pass, because `compileMatcher` does the checking. */
export const MATCHER: Rule = { expected: 'a matcher', test: () => true };

const PROPERTIES: Rule = {
  expected: 'an Error class, function, RegExp, plain object, primitive or array',
  test: isPlainObject,
};

export function compileMatcher(owner: string, matcher: unknown): Test {
  if (!isObject(matcher)) return (reason) => reason === matcher;
  if (isArray(matcher)) return matchingAny(matcher.map((each) => compileMatcher(owner, each)));
  if (isFunction(matcher)) return isErrorClass(matcher) ? matchingInstances(matcher) : matcher;
  if (hasTag(matcher, 'RegExp')) return matchingText(matcher);
  check('the matcher of ' + owner, matcher, PROPERTIES, 'badmatcher');
  return matchingProperties(matcher);
}

function isErrorClass({ prototype }: Properties): boolean {
  return prototype === Error.prototype || prototype instanceof Error;
}

function matchingAny(tests: Test[]): Test {
  return (reason) => tests.some((test) => test(reason));
}

function matchingInstances(errorClass: Callback): Test {
  return (reason) => probe(() => reason instanceof errorClass);
}

function matchingText(pattern: RegExp): Test {
  return (reason) => isTextLike(pattern, isError(reason) ? probe(() => reason.message) : reason);
}

function matchingProperties(expected: Properties): Test {
  const fits = (wanted: unknown, value: unknown): boolean =>
    value === wanted || (hasTag(wanted, 'RegExp') && isTextLike(wanted, value));
  return (reason) =>
    isObject(reason) && probe(() => keysOf(expected).every((key) => fits(expected[key], reason[key])));
}

function isTextLike(pattern: RegExp, value: unknown): boolean {
  // Unlike test(), search() keeps no state in a global RegExp.
  return isString(value) && value.search(pattern) >= 0;
}
