import type { IPromise } from 'angular';
import {
  hasWaitingSubscriber,
  isRejected,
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
  private knownFailure: Failure | undefined = undefined;
  /** The promise whose catch gave it the failure. */
  private giver: Branch | undefined = undefined;
  /** How many promises in a row, up to this one, take the shortcut and so keep their source. */
  private shortcuts = 0;
  private ownHandler: HandlerSlot | undefined = undefined;
  /** Takes the place of the two links upstream once those are cut. */
  private inheritedHandler: HandlerSlot | undefined = undefined;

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

  reject(failure: Failure, way: Way, parent: Branch | undefined, giver: Branch | undefined): void {
    this.knownFailure = failure;
    this.way = way;
    this.source = parent;
    this.giver = giver;
    this.shortcuts = 0;
    this.awaitedCatch = undefined;
  }

  /** The last one set wins: it is the caller's, and so nearer than the service's. */
  setDefaultHandler(handler: object): void {
    (this.ownHandler ??= { handler, reachedAt: 0 }).handler = handler;
    if (isRejected(this.state)) this.reachDefaultHandler();
  }

  reachDefaultHandler(): void {
    if (!this.ownHandler) return;
    this.ownHandler.reachedAt = nextMoment();
    this.failure().defaultHandlers++;
  }

  nearestDefaultHandler(): HandlerSlot | undefined {
    return this.ownHandler ?? (this.shortcuts ? this.source?.nearestDefaultHandler() : this.inheritedHandler);
  }

  hasLinks(): boolean {
    return !!(this.source || this.giver);
  }

  /** Keeps the one fact needed from upstream, so that an endless chain takes no memory. Those above must come first. */
  cutLinks(): void {
    const bySource = this.source?.nearestDefaultHandler();
    const byGiver = this.giver?.nearestDefaultHandler();
    // Of two sides, the nearer is the one that the failure passed last.
    const isSourceNearer = !byGiver || (bySource && bySource.reachedAt > byGiver.reachedAt);
    this.inheritedHandler = isSourceNearer ? bySource : byGiver;
    this.source = this.giver = undefined;
  }
}

export function trackedPromiseOf(state: State): TrackedPromise {
  return (state[RECORD] ??= new TrackedPromise(state));
}
