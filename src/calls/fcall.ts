import type { IPromise } from 'angular';
import type { Runtime } from '../policy/runtime';
import { logThrownInCall } from '../policy/logging/log-thrown';
import { check, checkTask, FUNCTION, type Rule } from '../support/checks';
import { isCount, isFunction, isObject, isString, type Properties } from '../support/values';
import { invoke } from './invoke';

const LIST: Rule = {
  expected: 'an array or array-like',
  test: (value) => isObject(value) && !isFunction(value) && isCount(value.length),
};

export function fcall(runtime: Runtime, first: unknown, second: unknown, third: unknown): IPromise<unknown> {
  // A context may be a function too, so the other arguments decide.
  const hasContext = isFunction(second) || isString(second) || third !== undefined;
  return start(runtime, () => {
    if (!hasContext) return bindCall(undefined, first, second);
    return bindCall(first, isString(second) ? methodOf(first, second) : second, third);
  });
}

export function tryCall(runtime: Runtime, task: unknown, ...args: unknown[]): IPromise<unknown> {
  return start(runtime, () => {
    checkTask('$q.try', task, 'badcall');
    return () => task(...args);
  });
}

function methodOf(context: unknown, name: string): unknown {
  const method = (Object(context) as Properties)[name];
  check(`the method "${name}" of $q.fcall`, method, FUNCTION, 'badcall');
  return method;
}

function bindCall(context: unknown, task: unknown, givenArgs: unknown): () => unknown {
  const args = givenArgs ?? [];
  checkTask('$q.fcall', task, 'badcall');
  check('the args of $q.fcall', args, LIST, 'badcall');
  return () => task.apply(context, args as unknown[]);
}

/** Misuse rejects as well, but only what the task throws is a matter for `logThrown`. */
function start(runtime: Runtime, prepare: () => () => unknown): IPromise<unknown> {
  try {
    return invoke(runtime.$q, prepare(), (thrown) => logThrownInCall(runtime, thrown));
  } catch (thrown) {
    return runtime.$q.reject(thrown);
  }
}
