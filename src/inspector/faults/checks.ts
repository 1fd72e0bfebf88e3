import type api from '../../api/inspector';
import { compileMatcher } from '../../policy/settings/matchers';
import { check, checkOptions, type Rule } from '../../support/checks';
import { isArray, isFunction, isNumber, isPlainObject, isString, probe, tagOf } from '../../support/values';

export type CallTest = (call: api.Call) => unknown;

const isPattern = (value: unknown): boolean => tagOf(value) === 'RegExp';

const MATCHER: Rule = { expected: '{ method, url }, a RegExp, a function or an array', test: isPlainObject };

/** A value that no call can have would leave the developer waiting for a failure. */
const CALL_RULES: Record<keyof api.Call, Rule> = {
  method: {
    expected: 'a method in capitals, or a RegExp',
    test: (value) => isPattern(value) || (isString(value) && /^[A-Z-]+$/.test(value)),
  },
  url: {
    expected: 'a URL without its query, or a RegExp',
    test: (value) => isPattern(value) || (isString(value) && !value.includes('?')),
  },
};

const FAULT: Rule = {
  expected:
    "'network', 'hang' or { status, data }, with a status from 200 to 599 and data that JSON can hold",
  test: isFault,
};

export function compileCallMatcher(matcher: unknown): CallTest {
  if (isFunction(matcher)) return matcher;
  if (isPattern(matcher)) return compileCallMatcher({ url: matcher });
  if (isArray(matcher)) {
    const tests = matcher.map(compileCallMatcher);
    return (call) => tests.some((test) => test(call));
  }
  check('the matcher of fail', matcher, MATCHER, 'badmatcher');
  return compileMatcher('fail', checkOptions('the matcher of fail', matcher as api.Call, CALL_RULES));
}

export function checkFault(fault: unknown): void {
  check('the fault of fail', fault, FAULT);
}

export function isFault(value: unknown): value is api.Fault {
  if (!isPlainObject(value)) return value === 'network' || value === 'hang';
  const { status, data, ...others } = value;
  const isStatus = isNumber(status) && Number.isInteger(status) && status >= 200 && status < 600;
  return isStatus && !Object.keys(others).length && !!probe(() => JSON.stringify(data ?? null));
}
