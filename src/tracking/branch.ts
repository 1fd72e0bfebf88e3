// Promises, as the other layers see them.
import type { IPromise } from 'angular';
import type { Context } from './context';
import type { Failure } from './failure';

/** Holds the default handler that `ifUnhandled` or `optionalCatch` has set on a promise. */
export interface HandlerSlot {
  handler: object;
  /** When the failure reached that promise. */
  reachedAt: number;
}

/** The promise that subscribing to another has made. */
export interface Subscription {
  promise(): IPromise<unknown>;
  /** The labels on the work that made it. */
  context(): Context;
  /** With `traceOrigins`, the stack of the code that subscribed. */
  attachedAt(): string | undefined;
  /** It only watches a failure go by, as the promise from `finally` does, and could not have caught it. */
  isSideBranch(): boolean;
}

/** How a promise came by its failure. It is handed over when a catch calls `reject`, as with a deferred. */
export type Way = 'began here' | 'flowed' | 'handed over';

/** A rejected promise. */
export interface Branch extends Subscription {
  readonly way: Way;
  reason(): unknown;
  failure(): Failure;
  /** With `traceOrigins`, the stack of the code that began the chain. */
  origin(): string | undefined;
  /** Whether it has no subscriber. */
  isLooseEnd(): boolean;
  /** That of the nearest promise on the failure's way here that has one, this promise included. */
  nearestDefaultHandler(): HandlerSlot | undefined;
}
