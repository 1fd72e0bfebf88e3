import type { IDeferred, IPromise } from 'angular';
import type { HttpError } from '../../api/errors';
import { invoke } from '../../calls/invoke';
import { isBug } from '../../errors/reasons';
import { type Fate, fateOf, fateOfCall } from '../../policy/fate';
import type { Test } from '../../policy/matchers';
import type { Runtime } from '../../policy/runtime';
import { includes } from '../../support/values';
import { type Context, currentContext, inContext, isWaitingFor, type Label, withCatch } from '../../tracking';
import { type RenewalOutage, outageBehind } from './renewal-outage';

/** Says which credentials a request carried: those from after this many runs. */
export interface Ticket {
  readonly finishedRuns: number;
}

export interface Renewal {
  readonly mayReplay: boolean;
  readonly outage?: RenewalOutage;
}

const REFUSED: Renewal = { mayReplay: false };

interface Run extends Label {
  promise?: IPromise<unknown>;
  /** If the last of its own calls has failed. */
  failedCall?: Fate;
  /** The calls that wait for this run, by the promise that each has given its caller. */
  readonly waiting: Map<IDeferred<Renewal>, unknown>;
}

/** Shares one run of `reauthenticate` among all the calls that need it. */
export class Reauthentication {
  private finishedRuns = 0;
  private latest = REFUSED;
  private run: Run | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly reauthenticate: (error: HttpError) => unknown,
    private readonly matches: Test,
  ) {}

  /** To be called as a request is sent. One that the run has started gets none: it must not wait for itself. */
  takeTicket(): Ticket | undefined {
    return this.runIn(currentContext()) ? undefined : { finishedRuns: this.finishedRuns };
  }

  /** Gives nothing for a failure that is not about the session. */
  renew(ticket: Ticket, error: HttpError, call: unknown): IPromise<Renewal> | undefined {
    const { $q, log } = this.runtime;
    if (!log.callSafely(this.matches, error)) return undefined;
    // A request sent before the latest run ended carried the old credentials, and shares that run.
    if (!this.run && this.finishedRuns > ticket.finishedRuns) return $q.when(this.latest);

    const run = this.run ?? this.startRun(error);
    const outcome = $q.defer<Renewal>();
    run.waiting.set(outcome, call);
    releaseIfAwaited(run, outcome);
    return outcome.promise;
  }

  /** To be called as a call ends, with its fate if it has failed. */
  noteEnd(context: Context, fate?: Fate): void {
    const run = this.runIn(context);
    if (run) run.failedCall = fate;
  }

  /** The run that is under way, if it has started this work. */
  private runIn(context: Context): Run | undefined {
    return includes(context ?? [], this.run) ? this.run : undefined;
  }

  private startRun(error: HttpError): Run {
    const { $q, $injector, log } = this.runtime;
    const releaseAwaited = (): void =>
      run.waiting.forEach((_call, outcome) => releaseIfAwaited(run, outcome));
    const run: Run = {
      waiting: new Map(),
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
    this.finishedRuns++;
    this.latest = renewal;
    this.run = undefined;
    waiting.forEach((_call, outcome) => outcome.resolve(renewal));
    waiting.clear();
  }
}

/** A call that the run is waiting for, such as a refresh that the app began itself, must fail and not wait. */
function releaseIfAwaited({ promise, waiting }: Run, outcome: IDeferred<Renewal>): void {
  if (!isWaitingFor(promise, waiting.get(outcome))) return;
  waiting.delete(outcome);
  outcome.resolve(REFUSED);
}
