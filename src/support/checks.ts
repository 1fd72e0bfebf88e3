import { scrub } from './text';
import { includes, isFunction, isNumber, isObject, isString, keysOf, tagOf } from './values';

export type ErrorCode = 'badarg' | 'badcall' | 'badmatcher' | 'badoption' | 'unknownoption';

/** What is expected, in words, and the test for it. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export const FUNCTION: Rule = ['a function', isFunction];
export const BOOLEAN: Rule = ['a boolean', (value) => value === !!value];
export const OBJECT: Rule = ['an object', (value) => tagOf(value) === 'Object'];
export const COUNT: Rule = [
  'a whole number from 0',
  (value) => isNumber(value) && value >= 0 && Math.floor(value) === value,
];
/** Browsers fire a timer at once if its delay is any longer. */
export const DURATION: Rule = [
  '0 to 2147483647 milliseconds',
  (value) => isNumber(value) && value >= 0 && value <= 2147483647,
];

export function oneOf(choices: string[]): Rule {
  return ['one of ' + choices.join(', '), (value) => includes(choices, value)];
}

export function check(subject: string, value: unknown, [expected, test]: Rule, code?: ErrorCode): void {
  if (test(value)) return;
  // An object is named only by its kind, since it may hold secrets.
  const actual = isObject(value) ? tagOf(value) : isString(value) ? `"${scrub(value)}"` : String(value);
  throw new TypeError(`[qGuard:${code || 'badarg'}] Expected ${subject} to be ${expected}, got ${actual}`);
}

export function checkTask(owner: string, task: unknown, code?: ErrorCode): void {
  check('the callback of ' + owner, task, FUNCTION, code);
}

/** Checks the names and values of options, and returns a copy without the `undefined` ones. */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options | undefined,
  rules: Record<keyof Options, Rule>,
): Options {
  const given = {} as Options;
  if (options !== undefined) check('the options of ' + owner, options, OBJECT);
  for (const name in options) {
    check('each option of ' + owner, name, oneOf(keysOf(rules)), 'unknownoption');
    if (options[name] === undefined) continue;
    check(`the option ${name} of ${owner}`, options[name], rules[name], 'badoption');
    given[name] = options[name];
  }
  return given;
}
