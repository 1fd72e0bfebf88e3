import type { IPromise, IQService, IScope } from 'angular';
import type { CancelSource } from '../api/flow';
import { isDestroyed, isFulfilled, stateOf } from '../internals';
import { trailOfPromise } from '../rejections/trail';
import type { Rule } from '../support/checks';
import { isFunction, isObject, isThenable, noop } from '../support/values';

export const CANCEL_SOURCE: Rule = [
  'a scope, AbortSignal or promise',
  (value) => isScope(value) || isSignal(value) || isThenable(value),
];

export function hasFired(source: CancelSource): boolean {
  return isScope(source) ? isDestroyed(source) : isSignal(source) ? source.aborted : isFulfilled(source);
}

/** Listens to a source that has not fired yet. Returns a function that stops listening. */
export function onFire($q: IQService, source: CancelSource, listener: () => void): () => void {
  if (isScope(source)) return source.$on('$destroy', listener);
  if (isSignal(source)) {
    source.addEventListener('abort', listener);
    return () => source.removeEventListener('abort', listener);
  }
  // As with the timeout of $http, a rejection does not fire. It stays its owner's to catch.
  const promise = (stateOf(source) ? source : $q.when(source)) as IPromise<unknown>;
  trailOfPromise(promise.then(() => listener())).passive = true;
  // A promise never lets go of a subscriber, but the subscriber can let go of the listener.
  return () => (listener = noop);
}

function isScope(value: unknown): value is IScope {
  return isObject(value) && isFunction(value.$on);
}

function isSignal(value: unknown): value is AbortSignal {
  return isObject(value) && 'aborted' in value && isFunction(value.addEventListener);
}
