import { scrub } from './urls';
import {
  type Callback,
  hasTag,
  includes,
  isCount,
  isFunction,
  isNumber,
  isObject,
  isString,
  keysOf,
  type Properties,
  tagOf,
} from './values';

export type ErrorCode = 'badarg' | 'badcall' | 'badmatcher' | 'badoption' | 'unknownoption';

export interface Rule {
  /** In words, for the message. */
  readonly expected: string;
  readonly test: (value: unknown) => boolean;
}

export const FUNCTION: Rule = { expected: 'a function', test: isFunction };
export const BOOLEAN: Rule = { expected: 'a boolean', test: (value) => typeof value === 'boolean' };
export const STRING: Rule = { expected: 'a string', test: isString };
export const OBJECT: Rule = { expected: 'an object', test: (value) => hasTag(value, 'Object') };
export const COUNT: Rule = { expected: 'a whole number from 0', test: isCount };

/** Browsers fire a timer at once if its delay is any longer. */
const LONGEST_DELAY = 2147483647;

export const DURATION: Rule = {
  expected: `0 to ${LONGEST_DELAY} milliseconds`,
  test: (value) => isNumber(value) && value >= 0 && value <= LONGEST_DELAY,
};

export function oneOf(choices: string[]): Rule {
  return { expected: 'one of ' + choices.join(', '), test: (value) => includes(choices, value) };
}

export function check(subject: string, value: unknown, rule: Rule, code: ErrorCode = 'badarg'): void {
  if (rule.test(value)) return;
  throw new TypeError(`[qGuard:${code}] Expected ${subject} to be ${rule.expected}, got ${nameOf(value)}`);
}

export function checkTask(owner: string, task: unknown, code?: ErrorCode): asserts task is Callback {
  check('the callback of ' + owner, task, FUNCTION, code);
}

/** Checks the names and values of options, and returns a copy without the `undefined` ones. */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options | undefined,
  rules: Record<keyof Options, Rule>,
): Options {
  const given: Properties = {};
  if (options !== undefined) check('the options of ' + owner, options, OBJECT);
  for (const name in options) {
    check('each option of ' + owner, name, oneOf(keysOf(rules)), 'unknownoption');
    if (options[name] === undefined) continue;
    check(`the option ${name} of ${owner}`, options[name], rules[name], 'badoption');
    given[name] = options[name];
  }
  return given as Options;
}

/** An object is named only by its kind, since it may hold secrets. */
function nameOf(value: unknown): string {
  if (isObject(value)) return tagOf(value);
  return isString(value) ? `"${scrub(value)}"` : String(value);
}
