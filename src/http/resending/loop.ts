// Sending again, for whatever reason: try, fail, wait for something, wait for the call's turn, try again.
import type { IPromise, IRequestConfig } from 'angular';
import type { HttpError } from '../../api/errors';
import { invoke } from '../../calls/invoke';
import type { Response } from '../../errors/response';
import { onFire } from '../../flow/cancel-source';
import type { GivenUp, WaitingFor } from '../../policy/decisions';
import { callOf } from '../../policy/failures/progress';
import type { Runtime } from '../../policy/runtime';
import { isThenable, noop } from '../../support/values';
import { type Catch, withCatch } from '../../tracking';
import type { Attempt, Clearance } from '../call/attempt';
import type { Call } from '../call/call';
import { cutShort } from '../call/no-answer';
import { copyRequest } from './request-copy';

export interface FailedAttempt {
  readonly attempt: Attempt;
  /** What came out of the interceptors. */
  readonly reason: unknown;
  readonly error: HttpError;
  /** An interceptor has put another reason in place of the response. */
  readonly isReplaced?: boolean;
}

export interface Wait {
  readonly why: WaitingFor;
  /** Returns a function that drops the wait. `onOver` is told whether the call is to go on. */
  begin(onOver: (goesOn: boolean) => void): () => void;
}

/** Gives nothing for a failure that its wait would not cure. */
export type ReasonToWait = (failure: FailedAttempt) => Wait | undefined;

export interface Rules {
  /** The first that gives a wait counts. */
  readonly reasons: ReasonToWait[];
  /** Gives a wait while other writes have to go first. */
  readonly turn: () => Wait | undefined;
  /** For a reason that is not the attempt's response: the outage that has led to it, if the call may be held. */
  readonly outageBehind: (reason: unknown) => Response | undefined;
  /** Says why the call must never be sent again. */
  readonly obstacle: () => GivenUp | undefined;
}

export class ResendLoop {
  private readonly outcome = this.runtime.$q.defer<unknown>();
  private lastFailure: FailedAttempt | undefined = undefined;
  private endWait = noop;
  private hasEnded = false;

  /** Settles as the last attempt does. */
  readonly promise = this.outcome.promise;

  constructor(
    private readonly runtime: Runtime,
    private readonly call: Call,
    /** Each further attempt is a copy of this. */
    private readonly original: IRequestConfig,
    private readonly rules: Rules,
  ) {
    call.clearance = () => this.clearance();
  }

  /** Makes the first attempt, and gives its promise. */
  start(): IPromise<unknown> {
    return this.follow(this.call.send(this.call.config));
  }

  /** In place of that, for a call that must not go yet. `failure` is what its caller gets if it never does. */
  startWaiting(failure: Response, waitAfter: (error: HttpError) => Wait | undefined): void {
    const { call } = this;
    call.withError(failure, (error) => {
      const wait = waitAfter(error);
      this.lastFailure = { attempt: call.attempt, reason: failure, error };
      if (wait) this.pause(wait, this.lastFailure).then(() => this.sendInTurn());
      else this.sendInTurn();
    });
  }

  /** Ends the call at once with its last failure. If an attempt is under way, its outcome is dropped. */
  giveUp(why?: GivenUp): void {
    const { call, lastFailure } = this;
    if (this.hasEnded || !lastFailure) return;
    call.givenUp = why;
    call.attempt = lastFailure.attempt;
    this.failSoon(lastFailure.reason);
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
    const own = this.call.responseBehind(reason, caught);
    // An interceptor may have made a call first, whose reason `mapError` has replaced.
    const cause = attempt.wasSent ? reason : (callOf(caught)?.error ?? reason);
    const response = own ?? this.rules.outageBehind(cause);
    if (!response) return this.end('reject', reason);
    // What has kept it from being sent is the failure of another call, which has been told by itself.
    const failure = { attempt, reason: own || attempt.wasSent ? reason : response, isReplaced: !own };
    this.call.withError(response, (error) => this.recover({ ...failure, error }));
  }

  private recover(failure: FailedAttempt): void {
    if (this.hasEnded) return;
    const { reasons, obstacle } = this.rules;
    const wait = reasons.reduce<Wait | undefined>((found, ask) => found ?? ask(failure), undefined);
    this.lastFailure = failure;
    if (!wait) return this.end('reject', failure.reason);

    // Only the renewal can tell whether an outdated write's failure means that the session is over.
    const why = obstacle();
    if (why && !(why === 'outdated' && wait.why === 'renewal')) return this.giveUp(why);
    this.pause(wait, failure).then(() => this.sendInTurn());
  }

  private sendInTurn(): void {
    const clearance = this.clearance();
    if (clearance === true)
      this.follow(invoke(this.runtime.$q, () => this.call.send(copyRequest(this.original))));
    else if (clearance) clearance.then(() => this.sendInTurn());
  }

  /** Asked before an attempt, and again when the interceptors have had it, since they may take their time. */
  private clearance(): Clearance {
    const { lastFailure, rules } = this;
    if (!lastFailure) return true;
    const why = rules.obstacle();
    if (why) this.giveUp(why);
    if (this.hasEnded) return false;
    const turn = rules.turn();
    return turn ? this.pause(turn, lastFailure) : true;
  }

  /** Resolves when the wait is over, or the call is. The request's `timeout` promise ends both. */
  private pause(wait: Wait, { error }: FailedAttempt): IPromise<void> {
    const { $q, events } = this.runtime;
    const { call } = this;
    const { timeout } = error.response.config;
    const over = $q.defer<void>();
    const cancel = (): void => this.failSoon(cutShort(error.response));
    const cleanUps: (() => void)[] = [];

    this.endWait = () => over.resolve();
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
