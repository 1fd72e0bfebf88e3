import type { IPromise } from 'angular';
import { PROMISE, type PromiseState, RECORD } from '../angular/promise-state';
import type { Branch } from './branch';
import type { Catch } from './catch';
import type { Context } from './context';
import { Failure, nextMoment } from './failure';

export type State = PromiseState<TrackedPromise>;

/** Known only of a promise that is made while watching closely, or while every promise is watched. */
export interface Creation {
  context: Context;
  origin: string | undefined;
  readonly attachedAt: string | undefined;
  /** The `startedAt` of the catch that was running. */
  readonly during: number | undefined;
}

/** How a rejected promise came by its failure. */
export interface Arrival {
  readonly failure: Failure;
  /** It is handed over when a catch calls `reject`, as with `$q.all` or a deferred. */
  readonly way: 'began here' | 'flowed' | 'handed over';
  /** The promise that it subscribed to, if the failure came that way. */
  parent?: TrackedPromise;
  /** The promise whose catch gave it the failure. */
  giver?: TrackedPromise;
}

/** What is known about one promise. A promise that is simply fulfilled never gets one. */
export class TrackedPromise implements Branch {
  creation: Creation | undefined = undefined;
  role: 'ordinary' | 'side branch' = 'ordinary';
  /** Until it settles: the rejected promise that it subscribed to, and the catch between them. */
  source: TrackedPromise | undefined = undefined;
  awaitedCatch: Catch<TrackedPromise> | undefined = undefined;
  subscribers: 'not yet' | 'none in time' | 'served' = 'not yet';

  /** 0 until it is rejected. */
  private rejectedAt = 0;
  private arrival: Arrival | undefined = undefined;
  private defaultHandler: object | undefined = undefined;

  constructor(private readonly state: State) {}

  promise(): IPromise<unknown> {
    return this.state[PROMISE];
  }

  reason(): unknown {
    return this.state.value;
  }

  failure(): Failure {
    // A copy made by `angular.copy` is rejected from the start.
    this.arrival ??= { failure: new Failure(this.context()), way: 'began here' };
    return this.arrival.failure.current();
  }

  context(): Context {
    return this.creation?.context;
  }

  origin(): string | undefined {
    return this.creation?.origin;
  }

  attachedAt(): string | undefined {
    return this.creation?.attachedAt;
  }

  isSideBranch(): boolean {
    return this.role === 'side branch';
  }

  beganFailure(): boolean {
    return this.arrival?.way === 'began here';
  }

  wasHandedFailure(): boolean {
    return this.arrival?.way === 'handed over';
  }

  isSilenced(): boolean {
    return this.state.isSilenced();
  }

  isLooseEnd(): boolean {
    return this.subscribers !== 'served' && !this.state.hasWaitingSubscriber() && !this.isSilenced();
  }

  reject(arrival: Arrival): void {
    this.arrival = arrival;
    this.rejectedAt = nextMoment();
    if (this.defaultHandler) this.failure().defaultHandlers++;
    this.forgetSource();
  }

  forgetSource(): void {
    this.source = this.awaitedCatch = undefined;
  }

  /** The last one set wins: it is the caller's, and so nearer than the service's. */
  setDefaultHandler(handler: object): void {
    this.defaultHandler = handler;
    if (this.rejectedAt) this.failure().defaultHandlers++;
  }

  nearestDefaultHandler(): object | undefined {
    return this.nearestHolder()?.defaultHandler;
  }

  hasLinks(): boolean {
    return !!(this.arrival?.parent || this.arrival?.giver);
  }

  /**
   * Keeps of the links upstream only the way to the nearest default handler, so that an endless chain takes
   * no memory. Promises further up must come first.
   */
  cutLinks(): void {
    const { arrival } = this;
    if (!arrival) return;
    const byParent = arrival.parent?.nearestHolder();
    const byGiver = arrival.giver?.nearestHolder();
    // Of two sides, the nearer is the one that the failure passed last.
    const nearer = !byGiver || (byParent && byParent.rejectedAt > byGiver.rejectedAt) ? byParent : byGiver;
    arrival.parent = this.defaultHandler ? undefined : nearer;
    arrival.giver = undefined;
  }

  private nearestHolder(): TrackedPromise | undefined {
    if (this.defaultHandler) return this;
    const parent = this.arrival?.parent;
    return parent?.defaultHandler ? parent : undefined;
  }
}

export function trackedPromiseOf(state: State): TrackedPromise {
  return (state[RECORD] ??= new TrackedPromise(state));
}
