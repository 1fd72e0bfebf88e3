import type { IQService, IScope } from 'angular';
import { isDestroyed } from '../angular/digest';
import type { CancelSource } from '../api/flow';
import type { Rule } from '../support/checks';
import { isFunction, isObject, isThenable, noop } from '../support/values';
import { isFulfilled, isTracked, markAsSideBranch } from '../tracking';

export const CANCEL_SOURCE: Rule = {
  expected: 'a scope, AbortSignal or promise',
  test: (value) => isScope(value) || isSignal(value) || isThenable(value),
};

export function hasFired(source: CancelSource): boolean {
  if (isScope(source)) return isDestroyed(source);
  return isSignal(source) ? source.aborted : isFulfilled(source);
}

/** Listens to a source that has not fired yet. Returns a function that stops listening. */
export function onFire($q: IQService, source: CancelSource, listener: () => void): () => void {
  if (isScope(source)) return source.$on('$destroy', listener);
  if (isSignal(source)) {
    source.addEventListener('abort', listener);
    return () => source.removeEventListener('abort', listener);
  }
  // As with the timeout of $http, a rejection does not fire. It stays its owner's to catch.
  const promise: PromiseLike<unknown> = isTracked(source) ? source : $q.when(source);
  markAsSideBranch(promise.then(() => listener()));
  // A promise never lets go of a subscriber, but the subscriber can let go of the listener.
  return () => (listener = noop);
}

function isScope(value: unknown): value is IScope {
  return isObject(value) && isFunction(value.$on);
}

function isSignal(value: unknown): value is AbortSignal {
  return isObject(value) && 'aborted' in value && isFunction(value.addEventListener);
}
