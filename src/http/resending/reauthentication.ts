import type { IPromise } from 'angular';
import type { HttpError } from '../../api/errors';
import { invoke } from '../../calls/invoke';
import { isBug } from '../../errors/reasons';
import { type Fate, fateOf, fateOfCall } from '../../policy/fate';
import type { Test } from '../../policy/matchers';
import type { Runtime } from '../../policy/runtime';
import { includes, listOf, noop } from '../../support/values';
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
import type { ReasonToWait } from './loop';
import { outageBehind } from './renewal-outage';

const REFUSED: Renewal = { mayReplay: false };

interface Run extends Label {
  promise?: IPromise<unknown>;
  /** If the last of its own calls has failed. */
  failedCall?: Fate;
  readonly waiting: Set<Waiter>;
}

interface Waiter {
  readonly call: Call;
  release(renewal: Renewal): void;
}

/** Shares one run of `reauthenticate` among all the calls that need it. */
export class Reauthentication {
  private latest = { renewal: REFUSED, endedAt: 0 };
  private run: Run | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly reauthenticate: (error: HttpError) => unknown,
    private readonly matches: Test = (error) => (error as HttpError).status === 401,
  ) {}

  /** For one call, as it begins. One that the run has started gets nothing: it must not wait for itself. */
  waitingToRenew(call: Call): ReasonToWait | undefined {
    if (call.options.reauthenticate === false || this.runIn(call.context)) return undefined;

    return ({ error, attempt }) => {
      if (call.renewal || !this.runtime.log.callSafely(this.matches, error)) return undefined;
      return (onOver) =>
        this.join(error, attempt.beganAt, {
          call,
          release(renewal) {
            call.renewal = { ...renewal, neededBy: attempt };
            onOver(renewal.mayReplay);
          },
        });
    };
  }

  /** To be called as a call ends, with its fate if it has failed. */
  noteEnd(context: Context, fate?: Fate): void {
    const run = this.runIn(context);
    if (run) run.failedCall = fate;
  }

  /** Returns a function that ends the wait. */
  private join(error: HttpError, sentAt: number, waiter: Waiter): () => void {
    // A request sent before the latest run ended carried the old credentials, and shares that run.
    if (!this.run && sentAt < this.latest.endedAt) {
      waiter.release(this.latest.renewal);
      return noop;
    }
    const run = this.run ?? this.startRun(error);
    run.waiting.add(waiter);
    releaseIfAwaited(run, waiter);
    return () => run.waiting.delete(waiter);
  }

  /** The run that is under way, if it has started this work. */
  private runIn(context: Context): Run | undefined {
    return includes(context ?? [], this.run) ? this.run : undefined;
  }

  private startRun(error: HttpError): Run {
    const { $q, $injector, log } = this.runtime;
    const releaseAwaited = (): void => run.waiting.forEach((waiter) => releaseIfAwaited(run, waiter));
    const run: Run = {
      waiting: new Set(),
      resume() {
        // The callback that is about to run may make the run wait for something else.
        if (run.waiting.size) $injector.get('$rootScope').$evalAsync(releaseAwaited);
        return run;
      },
    };
    this.run = run;

    let threw = false;
    const context = [...(currentContext() ?? []), run];
    run.promise = invoke(
      $q,
      () => inContext(context, () => this.reauthenticate(error)),
      () => (threw = true),
    );
    run.promise.then(
      () => this.finish(run, { mayReplay: true }),
      withCatch((reason, caught) => {
        // A refusal reaches each caller as its own 401. A mistake in the code would reach nobody.
        if (threw || isBug(reason)) log.write(reason);
        // The run may have replaced its call's reason, as by `deferred.reject()`.
        const fate = caught && fateOfCall(fateOf(caught.source.failure()), reason);
        this.finish(run, { mayReplay: false, outage: outageBehind($q, fate?.call ? fate : run.failedCall) });
      }),
    );
    return run;
  }

  private finish({ waiting }: Run, renewal: Renewal): void {
    this.latest = { renewal, endedAt: nextMoment() };
    this.run = undefined;
    listOf(waiting).forEach((waiter) => waiter.release(renewal));
    waiting.clear();
  }
}

/** A call that the run is waiting for, such as a refresh that the app began itself, must fail and not wait. */
function releaseIfAwaited({ promise, waiting }: Run, waiter: Waiter): void {
  if (!isWaitingFor(promise, waiter.call.promise)) return;
  waiting.delete(waiter);
  waiter.release(REFUSED);
}
