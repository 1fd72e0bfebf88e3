// Sending again, for whatever reason: try, fail, wait for something, wait for the call's turn, try again.
import type { IPromise, IQService } from 'angular';
import { interruptionBy, noteInterruption } from '../../angular/interruptions';
import type { HttpError } from '../../api/errors';
import { invoke } from '../../calls/invoke';
import type { Response } from '../../errors/response';
import { hasFired, onFire } from '../../flow/cancel-source';
import { extend, isThenable, noop } from '../../support/values';
import { type Catch, withCatch } from '../../tracking';
import type { Attempt } from '../call/attempt';
import type { Call } from '../call/call';
import { copyRequest } from './request-copy';

export interface FailedAttempt {
  readonly attempt: Attempt;
  /** What came out of the interceptors. */
  readonly reason: unknown;
  readonly error: HttpError;
}

/** Begins a wait, and returns a function that drops it. At its end, it says whether the call is to go on. */
export type Wait = (onOver: (goesOn: boolean) => void) => () => void;

/** Gives nothing for a failure that its wait would not cure. */
export type ReasonToWait = (failure: FailedAttempt) => Wait | undefined;

export interface Waits {
  /** The first that gives a wait counts. */
  readonly reasons: ReasonToWait[];
  /** Comes after any other. */
  readonly turn: Wait;
}

/** Follows the first attempt, and makes the further ones. Settles as the last of them does. */
export function sendUntilDone(
  $q: IQService,
  call: Call,
  waits: Waits,
): { first: IPromise<unknown>; last: IPromise<unknown> } {
  const original = copyRequest(call.config);
  const outcome = $q.defer<unknown>();

  function follow(sent: IPromise<unknown>): void {
    sent.then(
      (value) => outcome.resolve(value),
      withCatch(examine),
      (progress) => outcome.notify(progress),
    );
  }

  function examine(reason: unknown, caught: Catch | undefined): void {
    const { attempt } = call;
    const response = call.responseBehind(reason, caught);
    if (response) call.withError(response, (error) => recover({ attempt, reason, error }));
    else outcome.reject(reason);
  }

  function recover(failure: FailedAttempt): void {
    const wait = waits.reasons.reduce<Wait | undefined>((found, ask) => found ?? ask(failure), undefined);
    if (wait) waitFor(wait, failure, () => waitFor(waits.turn, failure, sendAgain));
    else outcome.reject(failure.reason);
  }

  function sendAgain(): void {
    follow(invoke($q, () => call.send(copyRequest(original))));
  }

  function waitFor(wait: Wait, { reason, error }: FailedAttempt, next: () => void): void {
    const { timeout } = error.response.config;
    const over = $q.defer<() => void>();
    const cancel = (): void => over.resolve(() => outcome.reject(interrupted(error.response)));
    if (isThenable(timeout) && hasFired(timeout)) cancel();
    const stopListening = isThenable(timeout) ? onFire($q, timeout, cancel) : noop;
    const dropWait = wait((goesOn) => over.resolve(goesOn ? next : () => outcome.reject(reason)));
    over.promise.then((step) => {
      stopListening();
      dropWait();
      step();
    });
  }

  const first = call.send(call.config);
  follow(first);
  return { first, last: outcome.promise };
}

/** A `timeout` promise that has resolved would end every further attempt too. */
export function canBeSentAgain({ error, attempt }: FailedAttempt): boolean {
  if (error.kind !== 'timeout') return error.kind !== 'abort';
  return !isThenable(error.response.config.timeout) || !!attempt.timeLimit?.hasRunOut;
}

/** The response that `$http` gives for a request that its `timeout` promise cuts short. */
function interrupted(last: Response): Response {
  const { timeout, headers } = last.config;
  const xhrStatus = interruptionBy(timeout as object);
  noteInterruption(headers, xhrStatus);
  return extend({}, last, { data: null, status: -1, statusText: '', xhrStatus });
}
