import type { IPromise } from 'angular';
import {
  hasWaitingSubscriber,
  isSilenced,
  PROMISE,
  type PromiseState,
  RECORD,
} from '../angular/promise-state';
import type { Branch, HandlerSlot, Way } from './branch';
import type { Catch } from './catch';
import type { Context } from './context';
import { Failure, nextMoment, oldestOf } from './failure';

export type State = PromiseState<TrackedPromise>;

/** Known only of a promise that labelled work or a catch has made, and of every promise with `traceOrigins`. */
export interface Creation {
  context: Context;
  origin: string | undefined;
  readonly attachedAt: string | undefined;
  /** The `startedAt` of the catch that was running. */
  readonly during: number | undefined;
}

/** Bounds what a promise retains of the chain above it, and the search for its default handler. */
const SHORTCUT_LIMIT = 16;

/** What is known about one promise. A promise that is simply fulfilled never gets one. */
export class TrackedPromise implements Branch {
  creation: Creation | undefined = undefined;
  role: 'ordinary' | 'side branch' | 'all' = 'ordinary';
  subscribers: 'not yet' | 'none in time' | 'served' = 'not yet';
  /** The rejected promise that it subscribed to. Once it is rejected itself, only if the failure came that way. */
  source: Branch | undefined = undefined;
  /** Until it settles: the catch between its source and itself. */
  awaitedCatch: Catch | undefined = undefined;

  way: Way = 'began here';
  knownFailure: Failure | undefined = undefined;
  /** The promise whose catch gave it the failure. */
  giver: Branch | undefined = undefined;
  /** How many promises in a row, up to this one, take the shortcut and so keep their source. */
  shortcuts = 0;
  ownHandler: HandlerSlot | undefined = undefined;
  /** Takes the place of the two links upstream once those are cut. */
  inheritedHandler: HandlerSlot | undefined = undefined;

  constructor(readonly state: State) {}

  promise(): IPromise<unknown> {
    return this.state[PROMISE];
  }

  reason(): unknown {
    return this.state.value;
  }

  failure(): Failure {
    // A copy made by `angular.copy` is rejected from the start.
    return (this.knownFailure = this.knownFailure
      ? oldestOf(this.knownFailure)
      : new Failure(this.context()));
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

  isLooseEnd(): boolean {
    return this.subscribers !== 'served' && !hasWaitingSubscriber(this.state) && !isSilenced(this.state);
  }

  receiveFrom(source: TrackedPromise): void {
    this.source = source;
    this.shortcuts = source.shortcuts + 1;
  }

  /**
   * Most steps of a failed chain have no catch above them and a subscriber below, which leaves nothing to decide
   * and nothing to report. Returns false for any other.
   */
  rejectByShortcut(): boolean {
    const { source } = this;
    if (!source || this.awaitedCatch || this.shortcuts > SHORTCUT_LIMIT || !hasWaitingSubscriber(this.state))
      return false;
    this.knownFailure = source.failure();
    this.way = 'flowed';
    this.reachDefaultHandler();
    return true;
  }

  reachDefaultHandler(): void {
    if (!this.ownHandler) return;
    this.ownHandler.reachedAt = nextMoment();
    this.failure().defaultHandlers++;
  }

  nearestDefaultHandler(): HandlerSlot | undefined {
    return this.ownHandler ?? (this.shortcuts ? this.source?.nearestDefaultHandler() : this.inheritedHandler);
  }
}

export function trackedPromiseOf(state: State): TrackedPromise {
  return (state[RECORD] ??= new TrackedPromise(state));
}
