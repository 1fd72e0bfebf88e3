// Decides which failure a rejected promise belongs to, and whether a handler really caught one.
import type { IPromise } from 'angular';
import type { PromiseState } from '../angular/promise-state';
import { isSame } from '../support/values';
import { type Context, runningHandler } from './context';
import { Failure } from './failure';
import { Handler } from './handler';
import { PathStep } from './path';

export type State = PromiseState<TrackedPromise>;

/** Hears that a new failure has turned out to be a rethrow of an older one. */
export type MergeListener = (newer: Failure, older: Failure) => void;

/** A rejected promise, as the other layers see it. */
export interface Branch {
  /** The marks on the work that made it. */
  readonly context: Context;
  /** With `tracesOrigins`, the stack of the code that began the chain. */
  readonly origin: string | undefined;
  /** It only watches a failure go by, as the promise from `finally` does, and could not have caught it. */
  readonly isSideBranch: boolean;
  promise(): IPromise<unknown>;
  reason(): unknown;
  failure(): Failure;
  /** Whether it has no subscriber. */
  isLooseEnd(): boolean;
  /** The nearest promise on the failure's way here, this one included, that was given to `bookmark`. */
  nearestBookmark(): IPromise<unknown> | undefined;
}

/** What is known about one promise. A promise that is simply fulfilled never gets one. */
export class TrackedPromise extends PathStep implements Branch {
  context: Context = undefined;
  origin: string | undefined = undefined;
  isSideBranch = false;

  /** Until this promise settles: the rejected promise that it subscribed to, and the handler between them. */
  private source: TrackedPromise | undefined = undefined;
  private handler: Handler | undefined = undefined;
  /** The `startedAt` of the handler during which this promise was made. */
  private madeDuring = 0;
  private knownFailure: Failure | undefined = undefined;
  /** A handler gave the failure to this promise's `reject`, as with `$q.all` or a deferred. */
  private wasHandedFailure = false;
  private hasDelivered = false;
  private wasLooseEnd = false;

  constructor(private readonly state: State) {
    super();
  }

  promise(): IPromise<unknown> {
    return this.state.promise;
  }

  reason(): unknown {
    return this.state.value;
  }

  failure(): Failure {
    return (this.knownFailure = this.knownFailure?.current() ?? new Failure());
  }

  isLooseEnd(): boolean {
    return !(this.hasDelivered || this.state.hasWaitingSubscriber() || this.state.isSilenced());
  }

  noteCreation(context: Context, origin: string | undefined): void {
    this.context = context;
    this.origin = origin;
    this.madeDuring = runningHandler()?.startedAt ?? 0;
  }

  noteLooseEnd(): void {
    this.wasLooseEnd = true;
  }

  /** Returns true if these are the first subscribers of a promise that had been found loose. */
  noteDelivery(): boolean {
    const isLate = this.wasLooseEnd && !this.hasDelivered;
    this.hasDelivered = true;
    return isLate;
  }

  inheritOrigin(source: TrackedPromise): void {
    this.origin = source.origin;
  }

  markAsSideBranch(): void {
    this.isSideBranch = true;
  }

  /** The promise that this one subscribed to has been rejected. */
  receiveFrom(source: TrackedPromise): void {
    this.source = source;
  }

  /** Gives nothing if the callback that is about to run is one for a value. */
  startHandler(): Handler | undefined {
    return (this.handler = this.source && new Handler(this.source, !this.isSideBranch));
  }

  forgetSource(): void {
    this.source = this.handler = undefined;
  }

  /**
   * The shortcut for most steps of a failed chain: with a subscriber and no rejection handler, there is
   * nothing to decide and nothing to report. Returns false for a promise that needs `assignFailure`.
   */
  passThrough(): boolean {
    const { source } = this;
    if (!source || this.handler || !this.state.hasWaitingSubscriber() || !this.linkForGood(source))
      return false;
    this.knownFailure = source.knownFailure;
    this.source = undefined;
    return true;
  }

  /** Gives a promise that has just been rejected its failure: one that flowed into it, or a new one. */
  assignFailure(byAdoption: boolean, onMerge: MergeListener): void {
    const sender = this.findSender();
    const parent = this.findParent(sender, onMerge);
    if (sender) runningHandler()?.passOn();
    if (parent) this.handler?.passOn();

    this.knownFailure = (parent ?? sender)?.failure() ?? new Failure();
    this.wasHandedFailure = !!sender && !byAdoption;
    this.link(parent, sender);
    this.forgetSource();
  }

  /**
   * When two branches of one failure meet in a `$q.all` or a deferred, the later handler finds the
   * promise rejected already. It returns normally, but it has caught nothing.
   */
  noticeSecondHandOver(): void {
    const handler = runningHandler();
    if (!handler || !this.wasHandedFailure || handler.source === this) return;
    if (handler.source.failure() === this.failure()) handler.passOn();
  }

  /** The promise whose handler is running, if that handler has just handed its reason to this promise. */
  private findSender(): TrackedPromise | undefined {
    const handler = runningHandler();
    // `$q.reject(reason)` in a handler is a failure of its own, unless it is returned and then merges.
    if (!handler || handler.startedAt === this.madeDuring) return undefined;
    return isSame(handler.source.reason(), this.reason()) ? handler.source : undefined;
  }

  /** The promise that this one subscribed to, if its failure has come through. */
  private findParent(sender: TrackedPromise | undefined, onMerge: MergeListener): TrackedPromise | undefined {
    const { source, handler } = this;
    if (!source || !isSame(source.reason(), this.reason())) return undefined;
    if (!sender || sender.failure() === source.failure()) return source;

    // The handler returned a promise with the same reason: a rethrow, unless that had failed before.
    const returned = sender.failure();
    if (!handler || returned.bornAt < handler.startedAt) return undefined;
    returned.mergeInto(source.failure());
    onMerge(returned, source.failure());
    return source;
  }
}

export function trackedPromiseOf(state: State): TrackedPromise {
  return (state.record ||= new TrackedPromise(state));
}
