// Observes what happens to the promises of `$q`, through their private `$$state`.
import type { IDeferred, IPromise } from 'angular';
import { type Callback, defineHidden, isObject, ownValue, probe, type Properties } from '../support/values';

/** Values of `$$state.status`. */
const ADOPTING = -1;
const PENDING = 0;
const FULFILLED = 1;
const REJECTED = 2;

// `angular.merge` has no check for cycles, and `structuredClone` throws at a function, so our links must be out
// of their sight. Defining a hidden property on every promise would be slow, and a symbol is as good.
const hasSymbols = typeof Symbol === 'function';
const hiddenKey = (name: string): symbol | string => (hasSymbols ? Symbol(name) : '$$' + name);
export const PROMISE: unique symbol = hiddenKey('promise') as typeof PROMISE;
export const RECORD: unique symbol = hiddenKey('record') as typeof RECORD;
const ADOPTER: unique symbol = hiddenKey('adopter') as typeof ADOPTER;
const OBSERVER: unique symbol = hiddenKey('observer') as typeof OBSERVER;

const LINKS: (symbol | string)[] = [PROMISE, RECORD, ADOPTER, OBSERVER];

function hideLinks(state: object): void {
  LINKS.forEach((key) => defineHidden(state, String(key), undefined));
}

/**
 * An entry of `$$state.pending`: what `then` returned (before 1.6, its deferred), and the callbacks.
 * The callback that runs is the one whose index is the status.
 */
export type Subscriber = [
  result: IPromise<unknown> | IDeferred<unknown>,
  onFulfilled: unknown,
  onRejected: unknown,
];

/** `Record` is what the observer keeps about a promise. */
export interface Observer<Record> {
  /** Whether every promise is of interest, and not only those that are rejected. */
  readonly watchesAll: boolean;
  /** Called if `watchesAll`, or while watching closely. */
  created(state: PromiseState<Record>): void;
  /** While watching closely: someone subscribes to the promise, or tries to settle it. */
  touched(state: PromiseState<Record>): void;
  /** Called only for a promise that has a record. */
  fulfilled(state: PromiseState<Record>): void;
  rejected(state: PromiseState<Record>, byAdoption: boolean): void;
  /** The callbacks of a rejected or watched promise are about to run, and may still be replaced. */
  delivering(state: PromiseState<Record>, subscribers: Subscriber[]): void;
}

interface ObservedPromise<Record> extends IPromise<unknown> {
  $$observed?: PromiseState<Record> | { status: number };
}

let isWatchingClosely = false;

/** Has just been resolved with a promise. `$q` subscribes to that one next, which makes a new promise. */
let adopter: PromiseState<unknown> | undefined;

function noteAdoption(state: PromiseState<unknown>): void {
  adopter = state;
}

/** Switches on `created` and `touched`, which would slow down every promise if they were always on. */
export function watchClosely(enabled: boolean): void {
  isWatchingClosely = enabled;
}

/** Stands in for the plain object in `promise.$$state`. */
export class PromiseState<Record> {
  /** The status, which can be read here without counting as a touch. */
  code = PENDING;
  private isScheduled = false;
  /** Asks for `delivering` on fulfilment too. */
  isWatched = false;
  // A copy made by `angular.copy` has none of these links.
  declare private readonly [OBSERVER]?: Observer<Record>;
  declare readonly [PROMISE]: IPromise<unknown>;
  declare [RECORD]: Record | undefined;
  /** On the promise of the subscription by which another promise follows one that it was resolved with. */
  declare [ADOPTER]?: PromiseState<unknown>;

  // The fields of $q itself.
  value: unknown = undefined;
  pending: Subscriber[] | undefined = undefined;
  /** Set by 1.6 and later once a subscriber has run, and by libraries to silence a promise. */
  pur: boolean | undefined = undefined;

  constructor(promise: IPromise<unknown>, observer: Observer<Record>) {
    if (!hasSymbols) hideLinks(this);
    this[OBSERVER] = observer;
    this[PROMISE] = promise;
    this[RECORD] = undefined;
  }

  /** `$q` reads this whenever someone subscribes to the promise or tries to settle it. */
  get status(): number {
    if (isWatchingClosely) this[OBSERVER]?.touched(this);
    return this.code;
  }

  /** `$q` sets `value` first. */
  set status(code: number) {
    const previous = this.code;
    this.code = code;
    if (code === REJECTED) this[OBSERVER]?.rejected(this, previous === ADOPTING);
    else if (code === ADOPTING) noteAdoption(this);
    else if (this[RECORD] && code === FULFILLED) this[OBSERVER]?.fulfilled(this);
  }

  get processScheduled(): boolean {
    return this.isScheduled;
  }

  /** `$q` resets this just before it runs the callbacks, while `pending` still lists them. */
  set processScheduled(isScheduled: boolean) {
    this.isScheduled = isScheduled;
    if (!isScheduled && (this.code === REJECTED || this.isWatched) && this.pending) {
      this[OBSERVER]?.delivering(this, this.pending);
    }
  }

  /** As the plain object would be. */
  toJSON(): object {
    return { status: this.code, value: this.value };
  }
}

// A deep comparison, such as Jasmine's `toEqual`, does see symbols, and would find no two promises equal. It asks
// for an object's tag before it lists the keys, so that is when ours are hidden, at no cost to any other promise.
if (hasSymbols && Symbol.toStringTag)
  Object.defineProperty(PromiseState.prototype, Symbol.toStringTag, {
    get(this: object): void {
      LINKS.concat('isWatched')
        .filter((key) => Object.prototype.propertyIsEnumerable.call(this, key))
        .forEach((key) => probe(() => Object.defineProperty(this, key, { enumerable: false })));
    },
  });

/**
 * The promise constructor runs `this.$$state = {status: 0}`, so an accessor on its prototype sees every
 * promise. The state stays in an enumerable property, because that is what `angular.copy` copies.
 */
export function observePromises<Record>(prototype: object, observer: Observer<Record>): void {
  Object.defineProperty(prototype, '$$state', {
    configurable: true,
    // A for-in loop copies `then`, which needs this beside it.
    enumerable: true,
    get(this: ObservedPromise<Record>): unknown {
      return this.$$observed;
    },
    set(this: ObservedPromise<Record>, given: { status: number }): void {
      if (given.status !== PENDING || this.$$observed) {
        this.$$observed = given;
        return;
      }
      const state = (this.$$observed = new PromiseState(this, observer));
      if (adopter) {
        state[ADOPTER] = adopter;
        adopter = undefined;
      }
      if (isWatchingClosely || observer.watchesAll) observer.created(state);
    },
  });
  defineHidden(prototype, 'toJSON', function (this: Properties) {
    const fields: Properties = { $$state: this.$$observed, ...this };
    delete fields.$$observed;
    return fields;
  });
}

/** False for the promises of a library that has replaced `$q`, and for those that are observed already. */
export function canObserve(promise: object): boolean {
  return !!ownValue(promise, '$$state');
}

export function stateOf<Record>(promise: unknown): PromiseState<Record> | undefined {
  const state = isObject(promise) && promise.$$observed;
  return state instanceof PromiseState ? (state as PromiseState<Record>) : undefined;
}

/** The state of the promise that waits for a subscriber's callback. */
export function resultOf<Record>([result]: Subscriber): PromiseState<Record> | undefined {
  // This runs for each step of a failed chain, and $q made the promise itself, so it goes unchecked.
  const state = (result as ObservedPromise<Record>).$$observed as PromiseState<Record> | undefined;
  return state ?? stateOf((result as IDeferred<unknown>).promise);
}

/** The promises that are known to wait for this one. */
export function followersOf(state: PromiseState<unknown>): PromiseState<unknown>[] {
  const followers = [state[ADOPTER], ...(state.pending ?? []).map(resultOf)];
  return followers.filter((follower) => !!follower);
}

/** The promises of the subscribers that are waiting. */
export function branchesOf<Record>(
  promise: unknown,
  isWanted: (subscriber: Subscriber) => boolean = () => true,
): PromiseState<Record>[] {
  return (stateOf(promise)?.pending ?? [])
    .filter(isWanted)
    .map((subscriber) => resultOf<Record>(subscriber))
    .filter((result) => !!result);
}

export function isRejected(state: PromiseState<unknown>): boolean {
  return state.code === REJECTED;
}

export function isFulfilled(promise: unknown): boolean {
  return stateOf(promise)?.code === FULFILLED;
}

export function hasWaitingSubscriber(state: PromiseState<unknown>): boolean {
  return !!state.pending;
}

export function isSilenced(state: PromiseState<unknown>): boolean {
  return !!state.pur;
}

/** The promise will not be a loose end. */
export function silence(promise: unknown): void {
  const state = stateOf(promise);
  if (state) state.pur = true;
}

/** The callback of a subscriber that is about to run. It may be anything, since `then` checks nothing. */
export function callbackOf(state: PromiseState<unknown>, subscriber: Subscriber): unknown {
  return subscriber[state.code];
}

export function replaceCallback(
  state: PromiseState<unknown>,
  subscriber: Subscriber,
  callback: Callback,
): void {
  subscriber[state.code] = callback;
}

export function hasNoRejectionCallback(subscriber: Subscriber): boolean {
  return !subscriber[REJECTED];
}

/**
 * Before 1.6, `$q` logs whatever a callback throws. Rejecting the result directly has the same effect on
 * the chain, without the log. Returns false on later versions, where a throw is quiet already.
 */
export function rejectWithoutLog([result]: Subscriber, reason: unknown): boolean {
  if (stateOf(result) || !('reject' in result)) return false;
  result.reject(reason);
  return true;
}
