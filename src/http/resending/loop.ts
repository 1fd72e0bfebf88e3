// Sending again, for whatever reason: try, fail, wait for something, wait for the call's turn, try again.
import type { IPromise, IRequestConfig } from 'angular';
import type { HttpError } from '../../api/errors';
import { invoke } from '../../calls/invoke';
import type { Response } from '../../errors/response';
import { onFire } from '../../flow/cancel-source';
import type { GivenUp, WaitingFor } from '../../policy/decisions';
import { emit } from '../../policy/events';
import type { Runtime } from '../../policy/runtime';
import { isThenable, noop } from '../../support/values';
import { type Catch, withCatch } from '../../tracking';
import type { Attempt, Clearance } from '../call/attempt';
import type { Call } from '../call/call';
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

export interface ResendLoop {
  readonly call: Call;
  /** The request as the caller made it. Each further attempt is a copy of this. */
  readonly original: IRequestConfig;
  /** Sends the call, or begins to wait. To be called at once: the rules come later only since they may need the loop. */
  start(rules: Rules): Sending;
  /** Ends the call at once with its last failure. If an attempt is under way, its outcome is dropped. */
  giveUp(why?: GivenUp): void;
}

/** The promises of a call's first and last attempts. There is no first if the call begins with a wait. */
export interface Sending {
  readonly first?: IPromise<unknown>;
  readonly last: IPromise<unknown>;
}

/** `waiting` has the loops that have waited, and have not ended. */
export function createLoop(runtime: Runtime, call: Call, waiting: Set<ResendLoop>): ResendLoop {
  const { $q } = runtime;
  const original = copyRequest(call.config);
  const base = document.baseURI;
  const outcome = $q.defer<unknown>();
  const loop = { call, original, start, giveUp };
  let rules: Rules;
  let lastFailure: FailedAttempt | undefined;
  let endWait = noop;
  let hasEnded = false;
  call.setGate({ mayGo, obstacle: () => rules.obstacle() });
  call.addFollower({ callEnded: () => waiting.delete(loop) });

  function start(given: Rules): Sending {
    rules = given;
    const response = rules.delay?.();
    if (!response) return { first: follow(call.send(call.config)), last: outcome.promise };
    call.withError(response, (error) => {
      lastFailure = { attempt: call.attempt, response, reason: response, error };
      sendInTurn();
    });
    return { last: outcome.promise };
  }

  function giveUp(why?: GivenUp): void {
    if (hasEnded || !lastFailure) return;
    call.giveUp(why, lastFailure.attempt);
    failSoon(lastFailure.reason);
  }

  /** Asked before an attempt, and again when the interceptors have had it, since they may take their time. */
  function mayGo(config?: IRequestConfig): Clearance {
    if (!lastFailure) return true;
    if (hasEnded) return false;
    // First, since a write that it finds to be overdue may outdate this one.
    const wait = rules.waitBefore(lastFailure);
    const why = rules.obstacle();
    if (why) giveUp(why);
    if (config) keepMeaningOfUrl(config, base);
    return !why && (!wait || pause(wait, lastFailure));
  }

  function follow(sent: IPromise<unknown>): IPromise<unknown> {
    const { attempt } = call;
    sent.then(
      (value) => {
        attempt.moveTo('over');
        end('resolve', value);
      },
      withCatch((reason, caught) => {
        attempt.moveTo('over');
        if (!hasEnded) examine(attempt, reason, caught);
      }),
      (progress) => outcome.notify(progress),
    );
    return sent;
  }

  function examine(attempt: Attempt, reason: unknown, caught: Catch | undefined): void {
    // Whatever it has failed with, the user no longer wants to hear of it.
    if (rules.obstacle() === 'discarded') call.giveUp('discarded');
    const response = call.responseBehind(reason, caught);
    const failure = response ? { response, reason } : rules.failureBehind?.(reason, caught);
    if (failure) call.withError(failure.response, (error) => recover({ ...failure, attempt, error }));
    else end('reject', reason);
  }

  function recover(failure: FailedAttempt): void {
    if (hasEnded) return;
    const wait = rules.waitAfter(failure);
    lastFailure = failure;
    if (!wait) return end('reject', failure.reason);
    // Only the renewal can tell whether an outdated write's failure means that the session is over.
    const why = rules.obstacle();
    if (why && !(why === 'outdated' && wait.why === 'renewal')) return giveUp(why);
    pause(wait, failure).then(sendInTurn);
  }

  function sendInTurn(): void {
    const clearance = mayGo();
    if (clearance === true) follow(invoke($q, () => call.send(copyRequest(original))));
    else if (clearance) clearance.then(sendInTurn);
  }

  /** Resolves when the wait is over, or the call is. The request's `timeout` promise ends both. */
  function pause({ why, begin }: Wait, { error, response }: FailedAttempt): IPromise<void> {
    const { timeout } = response.config;
    const over = $q.defer<void>();
    endWait = () => over.resolve();
    waiting.add(loop);
    call.attempt.moveTo('resting');
    emit(runtime, { type: 'waiting', call, error, why });

    const dropWait = begin((goesOn) => (goesOn ? over.resolve() : giveUp()));
    const dropTimeout = isThenable(timeout) ? onFire($q, timeout, () => failSoon(cutShort(response))) : noop;
    return over.promise.then(() => {
      dropWait();
      dropTimeout();
      emit(runtime, { type: 'waiting', call, error, why: undefined });
    });
  }

  /** From a callback of its own. Inside the catch of another call, the reason would pass for a wrapper of that. */
  function failSoon(reason: unknown): void {
    if (hasEnded) return;
    const rejection = $q.when().then(() => $q.reject(reason));
    end('resolve', rejection);
  }

  function end(method: 'resolve' | 'reject', result: unknown): void {
    hasEnded = true;
    outcome[method](result);
    endWait();
  }

  return loop;
}

/** A `timeout` promise that has resolved would end every further attempt too. */
export function canBeSentAgain({ error, attempt }: FailedAttempt): boolean {
  if (error.kind !== 'timeout') return error.kind !== 'abort';
  return !isThenable(error.response.config.timeout) || !!attempt.timeLimit?.hasRunOut;
}
