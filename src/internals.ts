// Every use of AngularJS's private API is in this file. Each holds from 1.3.8 to 1.8.3.
import type { IDeferred, IPromise, IRootScopeService, IScope } from 'angular';
import { ambient } from './rejections/ambient';
import type { Trail } from './rejections/trail';
import { type Callback, defineOwn, isObject, ownValue } from './support/values';

/** Values of `$$state.status`. */
const ADOPTING = -1;
const PENDING = 0;
const FULFILLED = 1;
export const REJECTED = 2;

/**
 * An entry of `$$state.pending`: what `then` returned (before 1.6, its deferred), and the callbacks.
 * The callback that runs is the one whose index is the status.
 */
export type Subscriber = [
  result: IPromise<unknown> | IDeferred<unknown>,
  onFulfilled: unknown,
  onRejected: unknown,
];

export interface Observer {
  /** Whether every promise is of interest, and not only those that are rejected or made in a zone. */
  readonly watchesAll: boolean;
  created(state: PromiseState): void;
  /** Someone subscribes to the promise or tries to settle it: `$q` reads the status for both. */
  touched(state: PromiseState): void;
  rejected(state: PromiseState, byAdoption: boolean): void;
  /** The callbacks are about to run, and may still be replaced. */
  delivering(state: PromiseState, subscribers: Subscriber[]): void;
}

interface ObservedPromise extends IPromise<unknown> {
  $$state?: { status: number; value?: unknown };
  $$observed?: unknown;
  $$observer: Observer;
}

/** Stands in for the plain object in `promise.$$state`, with the same fields. */
export class PromiseState {
  code: number = PENDING;
  scheduled = false;
  /** Asks for `delivering` on fulfilment too. */
  watched = false;
  trail: Trail | undefined = undefined;

  value: unknown = undefined;
  pending: Subscriber[] | undefined = undefined;
  /** Set by 1.6 and later once a subscriber has run, and by libraries to silence a promise. */
  pur: boolean | undefined = undefined;

  constructor(readonly promise: ObservedPromise) {}

  get status(): number {
    if (ambient.zone || ambient.handling) this.promise.$$observer.touched(this);
    return this.code;
  }

  /** `$q` sets `value` first. */
  set status(code: number) {
    const previous = this.code;
    this.code = code;
    if (code === REJECTED) this.promise.$$observer.rejected(this, previous === ADOPTING);
    else if (code === FULFILLED && this.trail) this.trail.parent = undefined;
  }

  get processScheduled(): boolean {
    return this.scheduled;
  }

  /** `$q` resets this just before it runs the callbacks, while `pending` still lists them. */
  set processScheduled(scheduled: boolean) {
    this.scheduled = scheduled;
    if (!scheduled && (this.code === REJECTED || this.watched) && this.pending) {
      this.promise.$$observer.delivering(this, this.pending);
    }
  }

  /** The link back to the promise would make `JSON.stringify` throw. */
  toJSON(): object {
    return { status: this.code, value: this.value };
  }
}

/**
 * The promise constructor runs `this.$$state = {status: 0}`, so an accessor on its prototype sees every
 * promise. The state stays in an enumerable property, because that is what `angular.copy` copies.
 */
export function observePromises(prototype: object, observer: Observer): void {
  defineOwn(prototype, '$$observer', observer, true);
  Object.defineProperty(prototype, '$$state', {
    configurable: true,
    get(this: ObservedPromise): unknown {
      return this.$$observed;
    },
    set(this: ObservedPromise, given: { status: number }): void {
      if (given.status !== PENDING || this.$$observed) {
        this.$$observed = given;
        return;
      }
      const state = (this.$$observed = new PromiseState(this));
      if (ambient.zone || ambient.handling || observer.watchesAll) observer.created(state);
    },
  });
}

/** False for the promises of a library that has replaced `$q`, and for those that are observed already. */
export function canObserve(promise: object): boolean {
  return !!ownValue(promise, '$$state');
}

export function stateOf(promise: unknown): PromiseState | undefined {
  const state = isObject(promise) && promise.$$state;
  return state instanceof PromiseState ? state : undefined;
}

/** Runs for each step of a failed chain, and `$q` made this promise itself, so it goes unchecked. */
export function resultOf([result]: Subscriber): PromiseState | undefined {
  const state = (result as ObservedPromise).$$observed as PromiseState | undefined;
  return state || stateOf((result as IDeferred<unknown>).promise);
}

export function hasSubscriberOrSilence(promise: unknown): boolean {
  const state = stateOf(promise)!;
  return !!(state.pending || state.pur);
}

export function isFulfilled(promise: unknown): boolean {
  const state = stateOf(promise);
  return !!state && state.code === FULFILLED;
}

export function silence(promise: unknown): void {
  const state = stateOf(promise);
  if (state) state.pur = true;
}

/**
 * Before 1.6, `$q` logs whatever a callback throws. Rejecting the result directly has the same effect on
 * the chain, without the log. Returns false on later versions, where a throw is quiet already.
 */
export function rejectWithoutLog([result]: Subscriber, reason: unknown): boolean {
  if (stateOf(result)) return false;
  (result as IDeferred<unknown>).reject(reason);
  return true;
}

/** The service that `$q` is a twin of: it runs callbacks from a timer, and starts no digest. */
export const DIGESTLESS_Q = '$$q';

/** `$browser.defer` is a timer that starts no digest, and that ngMock's `$timeout.flush()` flushes. */
export interface Browser {
  defer: ((callback: () => void, milliseconds?: number) => unknown) & { cancel(timer: unknown): void };
}

interface PrivateScope extends IScope {
  $$asyncQueue: unknown[];
  $$destroyed?: boolean;
  $$postDigest(callback: Callback): void;
}

/** Runs a callback once, after the current or the next digest. It does not start one. */
export function afterDigest($rootScope: IRootScopeService, callback: () => void): void {
  ($rootScope as PrivateScope).$$postDigest(callback);
}

/** True during `$apply` and `$digest`. */
export function isDigesting($rootScope: IRootScopeService): boolean {
  return !!$rootScope.$$phase;
}

export function hasQueuedWork($rootScope: IRootScopeService): boolean {
  return ($rootScope as PrivateScope).$$asyncQueue.length > 0;
}

export function isDestroyed(scope: IScope): boolean {
  return !!(scope as PrivateScope).$$destroyed;
}

/** `$timeout` puts its timer's id on the promise, which is how `$http` tells a timeout from an abort. */
export function isTimerPromise(promise: object): boolean {
  return '$$timeoutId' in promise;
}
