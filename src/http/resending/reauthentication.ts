import type { IPromise } from 'angular';
import type { HttpError } from '../../api/errors';
import { invoke } from '../../calls/invoke';
import { isBug } from '../../errors/reasons';
import { type Progress, progressOf, progressOfCall } from '../../policy/failures/progress';
import type { Runtime } from '../../policy/runtime';
import type { Test } from '../../policy/settings/matchers';
import { isUnreachable } from '../../support/statuses';
import { listOf, noop } from '../../support/values';
import {
  type Context,
  currentContext,
  inContext,
  isWaitingFor,
  type Label,
  nextMoment,
  withCatch,
} from '../../tracking';
import type { Call, Renewal } from '../call/call';
import type { FailedAttempt, ReasonToWait } from './loop';
import { outageBehind } from './renewal-outage';

const REFUSED: Renewal = { result: 'refused' };

interface Run extends Label {
  readonly beganAt: number;
  promise?: IPromise<unknown>;
  /** A call from a line has waited for it. */
  hadLine?: boolean;
  /** If the last of its own calls has failed. */
  failedCall?: Progress;
  readonly waiting: Set<Waiter>;
}

interface Waiter {
  readonly call: Call;
  release(renewal: Renewal): void;
}

/** Shares one run of `reauthenticate` among all the calls that need it. */
export interface Reauthentication {
  /** Not for a call that the run has started, which must not wait for itself. */
  mayRenewFor(call: Call): boolean;
  /** For one call, which gets one renewal. */
  waitingToRenew(call: Call): ReasonToWait | undefined;
  /** The moment at which the run that is under way began. */
  runningSince(): number | undefined;
  /** Such a call may be the login, so it must not wait for the writes that wait for the run. */
  mayBeWaitingFor(call: Call): boolean;
  /** Whether a run that is under way has made this call. */
  hasStarted(call: Call): boolean;
  /** The next user's calls must not wait for a run of the last user's, such as a login dialog that was left. */
  forgetRun(): void;
  /** To be called as a call ends, with its progress if it has failed. */
  noteEnd(context: Context, progress?: Progress): void;
}

export function createReauthentication(
  runtime: Runtime,
  reauthenticate: (error: HttpError) => unknown,
  matches: Test = (error) => (error as HttpError).status === 401,
): Reauthentication {
  const { $injector, log } = runtime;
  const unfinished = new WeakMap<Label, true>();
  let latest = { renewal: REFUSED, endedAt: 0, hadLine: false };
  /** The run that calls wait for. */
  let current: Run | undefined;

  /** The run that has started this work, if it is still under way. */
  function runIn(context: Context): Run | undefined {
    return context?.filter((label): label is Run => unfinished.has(label))[0];
  }

  function mayRenewFor({ options, context }: Call): boolean {
    return options.reauthenticate !== false && !runIn(context);
  }

  function waitingToRenew(call: Call): ReasonToWait | undefined {
    if (!mayRenewFor(call)) return undefined;
    let hasAsked = false;
    return (failure) => {
      const { error } = failure;
      if (hasAsked || !log.callSafely(matches, error)) return undefined;
      hasAsked = true;
      call.noteRenewal({ result: 'unknown' }, error);
      return {
        why: 'renewal',
        begin: (onOver) =>
          join(failure, {
            call,
            release(renewal) {
              call.noteRenewal(renewal, error);
              onOver(renewal.result === 'renewed');
            },
          }),
      };
    };
  }

  /** Returns a function that ends the wait. */
  function join({ error, attempt, wantedAt = Infinity }: FailedAttempt, waiter: Waiter): () => void {
    const { renewal, endedAt, hadLine } = latest;
    // One refusal holds for a whole line, or the user would cancel a login dialog for each write.
    const isFinal =
      hadLine && renewal.result !== 'renewed' && !isUnreachable(renewal.outage?.error.status ?? 401);
    // A request sent before the latest run ended carried the old credentials, and shares that run.
    if (!current && (attempt.beganAt < endedAt || (isFinal && wantedAt < endedAt))) {
      waiter.release(renewal);
      return noop;
    }
    const run = current ?? startRun(error);
    run.hadLine ||= wantedAt < Infinity;
    run.waiting.add(waiter);
    releaseIfAwaited(run, waiter);
    return () => run.waiting.delete(waiter);
  }

  function startRun(error: HttpError): Run {
    const { $q } = runtime;
    const releaseAwaited = (): void => run.waiting.forEach((waiter) => releaseIfAwaited(run, waiter));
    const run: Run = {
      beganAt: nextMoment(),
      waiting: new Set(),
      resume() {
        // The callback that is about to run may make the run wait for something else.
        if (run.waiting.size) $injector.get('$rootScope').$evalAsync(releaseAwaited);
        return run;
      },
    };
    current = run;
    unfinished.set(run, true);

    let threw = false;
    const context = (currentContext() ?? []).concat(run);
    run.promise = invoke(
      $q,
      () => inContext(context, () => reauthenticate(error)),
      () => (threw = true),
    );
    run.promise.then(
      () => finish(run, { result: 'renewed' }),
      withCatch((reason, caught) => {
        // A refusal reaches each caller as its own 401. A mistake in the code would reach nobody.
        if (threw || isBug(reason)) log.write(reason);
        // The run may have replaced its call's reason, as by `deferred.reject()`.
        const progress = caught && progressOfCall(progressOf(caught.source.failure()), reason);
        const outage = outageBehind($q, progress?.call ? progress : run.failedCall);
        finish(run, outage ? { result: 'unknown', outage } : REFUSED);
      }),
    );
    return run;
  }

  function finish(run: Run, renewal: Renewal): void {
    unfinished.delete(run);
    if (run !== current) return;
    latest = { renewal, endedAt: nextMoment(), hadLine: !!run.hadLine };
    current = undefined;
    // The answers may have come in any order.
    const waiters = listOf(run.waiting).sort((first, second) => first.call.place - second.call.place);
    run.waiting.clear();
    waiters.forEach((waiter) => waiter.release(renewal));
  }

  return {
    mayRenewFor,
    waitingToRenew,
    runningSince: () => current?.beganAt,
    mayBeWaitingFor: (call) => !!current && !mayRenewFor(call),
    hasStarted: ({ context }) => !!runIn(context),
    forgetRun: () => void (current = undefined),
    noteEnd(context, progress) {
      const run = runIn(context);
      if (run) run.failedCall = progress;
    },
  };
}

/** A call that the run is waiting for, such as a refresh that the app began itself, must fail and not wait. */
function releaseIfAwaited({ promise, waiting }: Run, waiter: Waiter): void {
  if (!isWaitingFor(promise, waiter.call.promise)) return;
  waiting.delete(waiter);
  waiter.release(REFUSED);
}
