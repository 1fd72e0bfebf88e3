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

/** A rejected promise. */
export interface Branch extends Subscription {
  reason(): unknown;
  failure(): Failure;
  /** With `traceOrigins`, the stack of the code that began the chain. */
  origin(): string | undefined;
  /** Whether it did not get its failure from another promise. */
  beganFailure(): boolean;
  /** Whether it has no subscriber. */
  isLooseEnd(): boolean;
  /** That of the nearest promise on the failure's way here that has one, this promise included. */
  nearestDefaultHandler(): HandlerSlot | undefined;
}
