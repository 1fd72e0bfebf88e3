import type { IQService, IScope } from 'angular';
import { isDestroyed } from '../angular/digest';
import type { CancelSource } from '../api/flow';
import type { Rule } from '../support/checks';
import { listen } from '../support/listening';
import { isFunction, isObject, isThenable } from '../support/values';
import { isFulfilled, isTracked, makeSideBranch } from '../tracking';

export const CANCEL_SOURCE: Rule = {
  expected: 'a scope, AbortSignal or promise',
  test: (value) => isScope(value) || isSignal(value) || isThenable(value),
};

type Listeners = Set<() => void>;

const listenersBySource = new WeakMap<object, Listeners>();

export function hasFired(source: CancelSource): boolean {
  if (isScope(source)) return isDestroyed(source);
  return isSignal(source) ? source.aborted : isFulfilled(source);
}

/** Listens to a source. Only a promise may have fired already. Returns a function that stops listening. */
export function onFire($q: IQService, source: CancelSource, listener: () => void): () => void {
  if (isScope(source)) return source.$on('$destroy', listener);
  if (isSignal(source)) return listen(source, 'abort', listener);
  const listeners = listenersOf($q, source);
  listeners.add(listener);
  // Bound, because a minifier may move the subscriber here, and it would keep whatever a closure here has captured.
  return listeners.delete.bind(listeners, listener);
}

/** A promise never lets go of a subscriber. So it gets only one, whose listeners can come and go. */
function listenersOf($q: IQService, source: PromiseLike<unknown>): Listeners {
  const known = listenersBySource.get(source);
  if (known) return known;

  const listeners: Listeners = new Set();
  listenersBySource.set(source, listeners);
  const promise: PromiseLike<unknown> = isTracked(source) ? source : $q.when(source);
  const branch = promise.then(() => {
    listenersBySource.delete(source);
    listeners.forEach((listener) => listener());
  });
  // As with the timeout of $http, a rejection does not fire. It stays its owner's to catch.
  makeSideBranch(branch);
  return listeners;
}

function isScope(value: unknown): value is IScope {
  return isObject(value) && isFunction(value.$on);
}

function isSignal(value: unknown): value is AbortSignal {
  return isObject(value) && 'aborted' in value && isFunction(value.addEventListener);
}
