// Decides which failure a rejected promise belongs to, and whether a handler really caught one.
import type { IPromise } from 'angular';
import { PROMISE, type PromiseState, RECORD } from '../angular/promise-state';
import { isSame } from '../support/values';
import { type Context, resumed, runningHandler } from './context';
import { Failure } from './failure';
import { Handler } from './handler';
import { PathStep } from './path';

export type State = PromiseState<TrackedPromise>;

export interface LineageListener {
  /** A handler has got this promise's reason, and rejected with another. True if it is still the same failure. */
  wraps(source: Branch, reason: unknown): boolean;
  /** A new failure has turned out to be a rethrow or a wrapper of an older one. */
  merged(newer: Failure, older: Failure): void;
}

/** The handler in which a new failure began, until it is seen to leave that handler or the digest ends. */
const birthplaces = new WeakMap<Failure, Handler>();

/** A rejected promise, as the other layers see it. */
export interface Branch {
  /** The marks on the work that made it. */
  readonly context: Context;
  /** With `tracesOrigins`, the stack of the code that began the chain. */
  readonly origin: string | undefined;
  /** With `tracesOrigins`, the stack of the code that made this very promise. */
  readonly createdAt: string | undefined;
  /** It only watches a failure go by, as the promise from `finally` does, and could not have caught it. */
  readonly isSideBranch: boolean;
  /** It did not get its failure from another promise. */
  readonly beganFailure: boolean;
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
  createdAt: string | undefined = undefined;
  isSideBranch = false;
  beganFailure = false;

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
    return this.state[PROMISE];
  }

  reason(): unknown {
    return this.state.value;
  }

  failure(): Failure {
    return (this.knownFailure = this.knownFailure?.current() ?? new Failure(this.context));
  }

  isLooseEnd(): boolean {
    return !(this.hasDelivered || this.state.hasWaitingSubscriber() || this.state.isSilenced());
  }

  noteCreation(context: Context, origin: string | undefined): void {
    this.context = context;
    this.origin = this.createdAt = origin;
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

  /** The callback that this promise waits for is about to run. Gives a handler if it is one for a rejection. */
  startCallback(): Handler | undefined {
    this.context = resumed(this.context);
    return (this.handler = this.source && new Handler(this.source, this));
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
  assignFailure(byAdoption: boolean, listener: LineageListener): void {
    const sender = this.findSender();
    const parent = this.findParent(sender, listener);
    if (sender) runningHandler()?.passOn();
    if (parent) this.handler?.passOn();

    this.knownFailure = (parent ?? sender)?.failure() ?? this.startFailure(byAdoption);
    this.beganFailure = !parent && !sender;
    this.wasHandedFailure = !!sender && !byAdoption;
    this.link(parent ?? this.findWrapped(listener), sender);
    this.forgetSource();
  }

  override cutLinks(): void {
    super.cutLinks();
    if (this.madeDuring) birthplaces.delete(this.failure());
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
  private findParent(
    sender: TrackedPromise | undefined,
    listener: LineageListener,
  ): TrackedPromise | undefined {
    const { source, handler } = this;
    if (!source || !isSame(source.reason(), this.reason())) return undefined;
    if (!sender || sender.failure() === source.failure()) return source;

    // The handler returned a promise with the same reason: a rethrow, unless that had failed before.
    const returned = sender.failure();
    if (!handler || returned.bornAt < handler.startedAt) return undefined;
    merge(returned, source.failure(), listener);
    return source;
  }

  private startFailure(byAdoption: boolean): Failure {
    // A promise's own handler can reject it in only two ways: by what it returns, or by a throw.
    const birthplace = (!byAdoption && this.handler) || runningHandler();
    if (!birthplace) return new Failure(this.context);

    // It continues the work that failed before, as when `$http` replaces a raw response by its own.
    const failure = new Failure(birthplace.source.failure().context);
    if (birthplace.canCatch()) birthplaces.set(failure, birthplace);
    return failure;
  }

  /**
   * The promise whose failure this one wraps. A new reason has left its handler once it reaches a promise
   * that the handler did not make: the handler's result, or a deferred.
   */
  private findWrapped(listener: LineageListener): TrackedPromise | undefined {
    const failure = this.failure();
    const birthplace = birthplaces.get(failure);
    if (!birthplace || birthplace.startedAt === this.madeDuring) return undefined;
    birthplaces.delete(failure);

    const { source } = birthplace;
    if (!listener.wraps(source, this.reason())) return undefined;
    birthplace.passOn();
    merge(failure, source.failure(), listener);
    return source;
  }
}

function merge(newer: Failure, older: Failure, listener: LineageListener): void {
  birthplaces.delete(newer);
  newer.mergeInto(older);
  listener.merged(newer, older);
}

export function trackedPromiseOf(state: State): TrackedPromise {
  return (state[RECORD] ||= new TrackedPromise(state));
}
