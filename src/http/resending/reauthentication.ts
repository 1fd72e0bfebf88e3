import type { IPromise } from 'angular';
import type { HttpError } from '../../api/errors';
import { invoke } from '../../calls/invoke';
import { isBug } from '../../errors/reasons';
import { type Progress, progressOf, progressOfCall } from '../../policy/failures/progress';
import type { Test } from '../../policy/settings/matchers';
import type { Runtime } from '../../policy/runtime';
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
import { isUnreachable } from '../call/statuses';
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
export class Reauthentication {
  private latest = { renewal: REFUSED, endedAt: 0, hadLine: false };
  /** The one that calls wait for. */
  private run: Run | undefined = undefined;
  private readonly unfinished = new WeakMap<Label, true>();

  constructor(
    private readonly runtime: Runtime,
    private readonly reauthenticate: (error: HttpError) => unknown,
    private readonly matches: Test = (error) => (error as HttpError).status === 401,
  ) {}

  /** Not for a call that the run has started, which must not wait for itself. */
  mayRenewFor(call: Call): boolean {
    return call.options.reauthenticate !== false && !this.hasStarted(call);
  }

  /** For one call, which gets one renewal. */
  waitingToRenew(call: Call): ReasonToWait | undefined {
    if (!this.mayRenewFor(call)) return undefined;
    let hasAsked = false;

    return (failure) => {
      const { error } = failure;
      if (hasAsked || !this.runtime.log.callSafely(this.matches, error)) return undefined;
      hasAsked = true;
      call.noteRenewal({ result: 'unknown' }, error);
      const waiterFor = (onOver: (goesOn: boolean) => void): Waiter => ({
        call,
        release(renewal) {
          call.noteRenewal(renewal, error);
          onOver(renewal.result === 'renewed');
        },
      });
      return { why: 'renewal', begin: (onOver) => this.join(failure, waiterFor(onOver)) };
    };
  }

  /** The moment at which the run that is under way began. */
  runningSince(): number | undefined {
    return this.run?.beganAt;
  }

  /** Such a call may be the login, so it must not wait for the writes that wait for the run. */
  mayBeWaitingFor(call: Call): boolean {
    return !!this.run && !this.mayRenewFor(call);
  }

  /** Whether a run that is under way has made this call. */
  hasStarted({ context }: Call): boolean {
    return !!this.runIn(context);
  }

  /** The next user's calls must not wait for a run of the last user's, such as a login dialog that was left. */
  forgetRun(): void {
    this.run = undefined;
  }

  /** To be called as a call ends, with its progress if it has failed. */
  noteEnd(context: Context, progress?: Progress): void {
    const run = this.runIn(context);
    if (run) run.failedCall = progress;
  }

  /** Returns a function that ends the wait. */
  private join({ error, attempt, wantedAt = Infinity }: FailedAttempt, waiter: Waiter): () => void {
    const { renewal, endedAt, hadLine } = this.latest;
    // One refusal holds for a whole line, or the user would cancel a login dialog for each write.
    const isFinal =
      hadLine && renewal.result !== 'renewed' && !isUnreachable(renewal.outage?.error.status ?? 401);
    // A request sent before the latest run ended carried the old credentials, and shares that run.
    if (!this.run && (attempt.beganAt < endedAt || (isFinal && wantedAt < endedAt))) {
      waiter.release(renewal);
      return noop;
    }
    const run = this.run ?? this.startRun(error);
    run.hadLine ||= wantedAt < Infinity;
    run.waiting.add(waiter);
    releaseIfAwaited(run, waiter);
    return () => run.waiting.delete(waiter);
  }

  /** The run that has started this work, if it is still under way. */
  private runIn(context: Context): Run | undefined {
    return context?.filter((label): label is Run => this.unfinished.has(label))[0];
  }

  private startRun(error: HttpError): Run {
    const { $q, $injector, log } = this.runtime;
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
    this.run = run;
    this.unfinished.set(run, true);

    let threw = false;
    const context = [...(currentContext() ?? []), run];
    run.promise = invoke(
      $q,
      () => inContext(context, () => this.reauthenticate(error)),
      () => (threw = true),
    );
    run.promise.then(
      () => this.finish(run, { result: 'renewed' }),
      withCatch((reason, caught) => {
        // A refusal reaches each caller as its own 401. A mistake in the code would reach nobody.
        if (threw || isBug(reason)) log.write(reason);
        // The run may have replaced its call's reason, as by `deferred.reject()`.
        const progress = caught && progressOfCall(progressOf(caught.source.failure()), reason);
        const outage = outageBehind($q, progress?.call ? progress : run.failedCall);
        this.finish(run, outage ? { result: 'unknown', outage } : REFUSED);
      }),
    );
    return run;
  }

  private finish(run: Run, renewal: Renewal): void {
    this.unfinished.delete(run);
    if (run !== this.run) return;
    this.latest = { renewal, endedAt: nextMoment(), hadLine: !!run.hadLine };
    this.run = undefined;
    // The answers may have come in any order.
    const waiters = listOf(run.waiting).sort((first, second) => first.call.place - second.call.place);
    run.waiting.clear();
    waiters.forEach((waiter) => waiter.release(renewal));
  }
}

/** A call that the run is waiting for, such as a refresh that the app began itself, must fail and not wait. */
function releaseIfAwaited({ promise, waiting }: Run, waiter: Waiter): void {
  if (!isWaitingFor(promise, waiter.call.promise)) return;
  waiting.delete(waiter);
  waiter.release(REFUSED);
}
