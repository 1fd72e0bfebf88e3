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

/**
 * A promise never lets go of a subscriber. So it gets only this one, whose listeners can come and go. It is no closure,
 * since a minifier may move that into a scope that holds the first listener.
 */
class Subscriber {
  readonly listeners = new Set<() => void>();

  fire(source: object): void {
    subscribers.delete(source);
    this.listeners.forEach((listener) => listener());
  }
}

const subscribers = new WeakMap<object, Subscriber>();

export function hasFired(source: CancelSource): boolean {
  if (isScope(source)) return isDestroyed(source);
  return isSignal(source) ? source.aborted : isFulfilled(source);
}

/** Listens to a source. Only a promise may have fired already. Returns a function that stops listening. */
export function onFire($q: IQService, source: CancelSource, listener: () => void): () => void {
  if (isScope(source)) return source.$on('$destroy', listener);
  if (isSignal(source)) return listen(source, 'abort', listener);
  let subscriber = subscribers.get(source);
  if (!subscriber) {
    // Stored before `then` runs, which may use this source again.
    subscribers.set(source, (subscriber = new Subscriber()));
    const promise: PromiseLike<unknown> = isTracked(source) ? source : $q.when(source);
    // As with the timeout of $http, a rejection does not fire. It stays its owner's to catch.
    makeSideBranch(promise.then(subscriber.fire.bind(subscriber, source)));
  }
  const { listeners } = subscriber;
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

function isScope(value: unknown): value is IScope {
  return isObject(value) && isFunction(value.$on);
}

function isSignal(value: unknown): value is AbortSignal {
  return isObject(value) && 'aborted' in value && isFunction(value.addEventListener);
}
