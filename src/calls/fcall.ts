import type { IPromise } from 'angular';
import { logThrownInCall } from '../rejections/thrown';
import type { Runtime } from '../runtime';
import { check, checkTask, COUNT, FUNCTION, type Rule } from '../support/checks';
import { type Callback, isFunction, isObject, isString, type Properties } from '../support/values';
import { invoke } from './invoke';

const LIST: Rule = [
  'an array or array-like',
  (value) => isObject(value) && !isFunction(value) && COUNT[1](value.length),
];

export function fcall(runtime: Runtime, first: unknown, second: unknown, third: unknown): IPromise<unknown> {
  // A context may be a function too, so the other arguments decide.
  const hasContext = isFunction(second) || isString(second) || third !== undefined;
  const context = hasContext ? first : undefined;
  const args = (hasContext ? third : second) ?? [];
  let task = hasContext ? second : first;

  function prepare(): void {
    if (isString(second)) {
      task = (Object(context) as Properties)[second];
      check(`the method "${second}" of $q.fcall`, task, FUNCTION, 'badcall');
    }
    checkTask('$q.fcall', task, 'badcall');
    check('the args of $q.fcall', args, LIST, 'badcall');
  }
  return start(runtime, prepare, () => (task as Callback).apply(context, args as unknown[]));
}

export function tryCall(runtime: Runtime, task: Callback, ...args: unknown[]): IPromise<unknown> {
  return start(
    runtime,
    () => checkTask('$q.try', task, 'badcall'),
    () => task(...args),
  );
}

/** Misuse rejects as well, but only what the task throws is a matter for `logThrown`. */
function start(runtime: Runtime, prepare: () => void, task: () => unknown): IPromise<unknown> {
  try {
    prepare();
    return invoke(runtime.$q, task, (thrown) => logThrownInCall(runtime, thrown));
  } catch (thrown) {
    return runtime.$q.reject(thrown);
  }
}
