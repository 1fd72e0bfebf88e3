// Decides which failure a rejected promise belongs to, and whether a handler really caught one.
import type { IPromise } from 'angular';
import { PROMISE, type PromiseState, RECORD } from '../angular/promise-state';
import { isSame } from '../support/values';
import { type Context, resumed, runningHandler } from './context';
import { Failure } from './failure';
import { Handler } from './handler';
import { nextMoment } from './order';
import { type Passage, PASSAGE_LIMIT } from './passage';
import { PathStep } from './path';

export type PromiseRecord = TrackedPromise | Passage<State>;
export type State = PromiseState<PromiseRecord>;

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
export class TrackedPromise implements Branch {
  readonly isPassage = false;
  rejectedAt = 0;
  context: Context = undefined;
  origin: string | undefined = undefined;
  /** With `tracesOrigins`, the stack of the code that made this very promise. */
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
  private passage: Passage<State> | undefined = undefined;
  /** Most promises never need one. */
  private step: PathStep | undefined = undefined;
  private hasDelivered = false;
  private wasLooseEnd = false;

  constructor(private readonly state: State) {}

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
    return !(
      this.hasDelivered ||
      this.passage ||
      this.state.hasWaitingSubscriber() ||
      this.state.isSilenced()
    );
  }

  nearestBookmark(): IPromise<unknown> | undefined {
    return this.path().nearestBookmark();
  }

  path(): PathStep {
    return (this.step ??= new PathStep(this));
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

  passageTaken(): Passage<State> | undefined {
    return this.passage;
  }

  takePassage(passage: Passage<State>): void {
    this.passage = passage;
    this.knownFailure = passage.failure;
    this.rejectedAt = passage.rejectedAt;
    this.step?.noteRejection();
  }

  stepBeforePassage(): PathStep | undefined {
    return this.passage && trackedPromiseOf(this.passage.source).path();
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
    this.rejectedAt = nextMoment();

    const above = parent ?? this.findWrapped(listener);
    if (above || sender) this.path().link(above?.path(), sender?.path());
    this.step?.noteRejection();
    this.forgetSource();
  }

  hasLinks(): boolean {
    return !!this.step?.hasLinks();
  }

  cutLinks(): void {
    this.step?.cutLinks();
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
    // On a promise that a library has silenced, the wrapped failure would be lost.
    if (this.state.isSilenced() || !listener.wraps(source, this.reason())) return undefined;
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
  const record = state[RECORD];
  if (record && !record.isPassage) return record;
  const tracked = (state[RECORD] = new TrackedPromise(state));
  if (record) tracked.takePassage(record);
  return tracked;
}

export function passageOf(state: State): Passage<State> | undefined {
  const record = state[RECORD];
  return record?.isPassage ? record : record?.passageTaken();
}

/** Takes the shortcut from a rejected promise to one with no handler for it. Returns false if it cannot. */
export function passThrough(source: State, result: State): boolean {
  const previous = passageOf(source);
  const length = previous ? previous.length + 1 : 1;
  if (length > PASSAGE_LIMIT || !result.hasWaitingSubscriber()) return false;

  const failure = previous ? previous.failure : trackedPromiseOf(source).failure();
  const passage: Passage<State> = { isPassage: true, source, failure, length, rejectedAt: nextMoment() };
  if (result[RECORD]) trackedPromiseOf(result).takePassage(passage);
  else result[RECORD] = passage;
  return true;
}
