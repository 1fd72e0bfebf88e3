import type { IDeferred, IPromise } from 'angular';
import type { HttpError } from '../api/errors';
import { invoke } from '../calls/invoke';
import { isBug } from '../errors/reasons';
import type { Test } from '../policy/matchers';
import type { Runtime } from '../policy/runtime';
import { includes } from '../support/values';
import { currentContext, inContext, isWaitingFor, type Label } from '../tracking';

/** Says which credentials a request carried: those from after this many runs. */
export interface Ticket {
  readonly finishedRuns: number;
}

interface Run extends Label {
  promise?: IPromise<unknown>;
  /** The calls that wait for this run, by the promise that each has given its caller. */
  readonly waiting: Map<IDeferred<boolean>, unknown>;
}

/** Shares one run of `reauthenticate` among all the calls that need it. */
export class Reauthentication {
  private finishedRuns = 0;
  private wasRenewed = false;
  private run: Run | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly reauthenticate: (error: HttpError) => unknown,
    private readonly matches: Test,
  ) {}

  /** To be called as a request is sent. One that the run has started gets none: it must not wait for itself. */
  takeTicket(): Ticket | undefined {
    return includes(currentContext() ?? [], this.run) ? undefined : { finishedRuns: this.finishedRuns };
  }

  /** Resolves with whether the request may be replayed. Gives nothing for a failure that is not about the session. */
  renew(ticket: Ticket, error: HttpError, call: unknown): IPromise<boolean> | undefined {
    const { $q, log } = this.runtime;
    if (!log.callSafely(this.matches, error)) return undefined;
    // A request sent before the latest run ended carried the old credentials, and shares that run.
    if (!this.run && this.finishedRuns > ticket.finishedRuns) return $q.when(this.wasRenewed);

    const run = this.run ?? this.startRun(error);
    const outcome = $q.defer<boolean>();
    run.waiting.set(outcome, call);
    releaseIfAwaited(run, outcome);
    return outcome.promise;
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
      () => this.finish(run, true),
      (reason: unknown) => {
        // A refusal reaches each caller as its own 401. A mistake in the code would reach nobody.
        if (threw || isBug(reason)) log.write(reason);
        this.finish(run, false);
      },
    );
    return run;
  }

  private finish({ waiting }: Run, wasRenewed: boolean): void {
    this.finishedRuns++;
    this.wasRenewed = wasRenewed;
    this.run = undefined;
    waiting.forEach((_call, outcome) => outcome.resolve(wasRenewed));
    waiting.clear();
  }
}

/** A call that the run is waiting for, such as a refresh that the app began itself, must fail and not wait. */
function releaseIfAwaited({ promise, waiting }: Run, outcome: IDeferred<boolean>): void {
  if (!isWaitingFor(promise, waiting.get(outcome))) return;
  waiting.delete(outcome);
  outcome.resolve(false);
}
