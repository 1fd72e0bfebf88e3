// Sending again, for whatever reason: try, fail, wait for something, wait for the call's turn, try again.
import type { IPromise, IRequestConfig } from 'angular';
import type { HttpError } from '../../api/errors';
import { invoke } from '../../calls/invoke';
import type { Response } from '../../errors/response';
import { onFire } from '../../flow/cancel-source';
import type { GivenUp, WaitingFor } from '../../policy/decisions';
import type { Runtime } from '../../policy/runtime';
import { isThenable, noop } from '../../support/values';
import { type Catch, withCatch } from '../../tracking';
import type { Attempt, Clearance } from '../call/attempt';
import type { Call, Follower } from '../call/call';
import { cutShort } from '../call/no-answer';
import { copyRequest, keepMeaningOfUrl } from './request-copy';

export interface Failure {
  readonly response: Response;
  /** What its caller would get. */
  readonly reason: unknown;
  /** An interceptor has put another reason in place of the response. */
  readonly isReplaced?: boolean;
}

export interface FailedAttempt extends Failure {
  readonly attempt: Attempt;
  readonly error: HttpError;
  /** For a call that has waited in a line: the moment at which the user last asked for it. */
  readonly wantedAt?: number;
}

export interface Wait {
  readonly why: WaitingFor;
  /** Returns a function that drops the wait. `onOver` is told whether the call is to go on. */
  readonly begin: (onOver: (goesOn: boolean) => void) => () => void;
}

/** Gives nothing for a failure that its wait would not cure. */
export type ReasonToWait = (failure: FailedAttempt) => Wait | undefined;

export interface Rules {
  /** Says why the call must never be sent again. */
  readonly obstacle: () => GivenUp | undefined;
  readonly waitAfter: ReasonToWait;
  /** May it go now? Asked before each attempt of a call that has failed or is delayed. Gives nothing for yes. */
  readonly waitBefore: ReasonToWait;
  /** For a call whose first attempt has to ask too: what its caller gets if it is never sent. */
  readonly delay?: () => Response | undefined;
  /** For a reason that is not the attempt's response. */
  readonly failureBehind?: (reason: unknown, caught: Catch | undefined) => Failure | undefined;
}

export class ResendLoop implements Follower {
  /** The request as the caller made it. Each further attempt is a copy of this. */
  readonly original: IRequestConfig = copyRequest(this.call.config);
  private readonly base = document.baseURI;
  private readonly outcome = this.runtime.$q.defer<unknown>();
  private lastFailure: FailedAttempt | undefined = undefined;
  private endWait = noop;
  private hasEnded = false;
  readonly rules: Rules;

  /** Settles as the last attempt does. */
  readonly promise = this.outcome.promise;

  /** `waiting` has the loops that have waited, and have not ended. */
  constructor(
    private readonly runtime: Runtime,
    readonly call: Call,
    private readonly waiting: Set<ResendLoop>,
    rulesFor: (loop: ResendLoop) => Rules,
  ) {
    call.addFollower(this);
    this.rules = rulesFor(this);
  }

  /** Gives the promise of the first attempt, unless that is delayed. */
  start(): IPromise<unknown> | undefined {
    const { call } = this;
    const response = this.rules.delay?.();
    if (!response) return this.follow(call.send(call.config));
    call.withError(response, (error) => {
      this.lastFailure = { attempt: call.attempt, response, reason: response, error };
      this.sendInTurn();
    });
  }

  /** Ends the call at once with its last failure. If an attempt is under way, its outcome is dropped. */
  giveUp(why?: GivenUp): void {
    const { lastFailure } = this;
    if (this.hasEnded || !lastFailure) return;
    this.call.giveUp(why, lastFailure.attempt);
    this.failSoon(lastFailure.reason);
  }

  /** Asked before an attempt, and again when the interceptors have had it, since they may take their time. */
  mayGo(config?: IRequestConfig): Clearance {
    const { lastFailure, rules } = this;
    if (!lastFailure) return true;
    if (this.hasEnded) return false;
    // First, since a write that it finds to be overdue may outdate this one.
    const wait = rules.waitBefore(lastFailure);
    const why = rules.obstacle();
    if (why) this.giveUp(why);
    if (config) keepMeaningOfUrl(config, this.base);
    return !why && (!wait || this.pause(wait, lastFailure));
  }

  callEnded(): void {
    this.waiting.delete(this);
  }

  private follow(sent: IPromise<unknown>): IPromise<unknown> {
    const { attempt } = this.call;
    sent.then(
      (value) => {
        attempt.moveTo('over');
        this.end('resolve', value);
      },
      withCatch((reason, caught) => {
        attempt.moveTo('over');
        if (!this.hasEnded) this.examine(attempt, reason, caught);
      }),
      (progress) => this.outcome.notify(progress),
    );
    return sent;
  }

  private examine(attempt: Attempt, reason: unknown, caught: Catch | undefined): void {
    const { call, rules } = this;
    // Whatever it has failed with, the user no longer wants to hear of it.
    if (rules.obstacle() === 'discarded') call.giveUp('discarded');
    const response = call.responseBehind(reason, caught);
    const failure = response ? { response, reason } : rules.failureBehind?.(reason, caught);
    if (failure) call.withError(failure.response, (error) => this.recover({ ...failure, attempt, error }));
    else this.end('reject', reason);
  }

  private recover(failure: FailedAttempt): void {
    if (this.hasEnded) return;
    const wait = this.rules.waitAfter(failure);
    this.lastFailure = failure;
    if (!wait) return this.end('reject', failure.reason);

    // Only the renewal can tell whether an outdated write's failure means that the session is over.
    const why = this.rules.obstacle();
    if (why && !(why === 'outdated' && wait.why === 'renewal')) return this.giveUp(why);
    this.pause(wait, failure).then(() => this.sendInTurn());
  }

  private sendInTurn(): void {
    const clearance = this.mayGo();
    if (clearance === true)
      this.follow(invoke(this.runtime.$q, () => this.call.send(copyRequest(this.original))));
    else if (clearance) clearance.then(() => this.sendInTurn());
  }

  /** Resolves when the wait is over, or the call is. The request's `timeout` promise ends both. */
  private pause(wait: Wait, { error, response }: FailedAttempt): IPromise<void> {
    const { $q, events } = this.runtime;
    const { call } = this;
    const { timeout } = response.config;
    const over = $q.defer<void>();
    const cancel = (): void => this.failSoon(cutShort(response));
    const cleanUps: (() => void)[] = [];

    this.endWait = () => over.resolve();
    this.waiting.add(this);
    call.attempt.moveTo('resting');
    events.emit({ type: 'waiting', call, error, why: wait.why });
    cleanUps.push(wait.begin((goesOn) => (goesOn ? over.resolve() : this.giveUp())));
    if (isThenable(timeout)) cleanUps.push(onFire($q, timeout, cancel));

    return over.promise.then(() => {
      cleanUps.forEach((cleanUp) => cleanUp());
      events.emit({ type: 'waiting', call, error, why: undefined });
    });
  }

  /** From a callback of its own. Inside the catch of another call, the reason would pass for a wrapper of that. */
  private failSoon(reason: unknown): void {
    const { $q } = this.runtime;
    if (!this.hasEnded)
      this.end(
        'resolve',
        $q.when().then(() => $q.reject(reason)),
      );
  }

  private end(method: 'resolve' | 'reject', result: unknown): void {
    this.hasEnded = true;
    this.outcome[method](result);
    this.endWait();
  }
}

/** A `timeout` promise that has resolved would end every further attempt too. */
export function canBeSentAgain({ error, attempt }: FailedAttempt): boolean {
  if (error.kind !== 'timeout') return error.kind !== 'abort';
  return !isThenable(error.response.config.timeout) || !!attempt.timeLimit?.hasRunOut;
}
