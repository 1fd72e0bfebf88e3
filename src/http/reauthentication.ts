import type { IPromise } from 'angular';
import type { HttpError } from '../api/errors';
import { invoke } from '../calls/invoke';
import { isBug } from '../errors/reasons';
import type { Runtime } from '../policy/runtime';
import { includes } from '../support/values';
import { currentContext, inContext, type Mark } from '../tracking';

/** Resolves with whether the request may be replayed. Never rejects. */
export type Renew = (error: HttpError) => IPromise<boolean>;

/**
 * To be called as a request is sent. Gives what to call if it gets a 401, or nothing if it was started
 * by the run under way, which must not wait for itself.
 */
export type Reauthentication = () => Renew | undefined;

export function createReauthentication(
  runtime: Runtime,
  reauthenticate: (error: HttpError) => unknown,
): Reauthentication {
  let finishedRuns = 0;
  let currentRun: Mark | undefined;
  let latestOutcome: IPromise<boolean>;

  function finish(renewed: boolean): boolean {
    finishedRuns++;
    currentRun = undefined;
    return renewed;
  }

  function start(error: HttpError): IPromise<boolean> {
    let threw = false;
    currentRun = {};
    const context = [...(currentContext() ?? []), currentRun];
    const run = (): unknown => inContext(context, () => reauthenticate(error));
    return invoke(runtime.$q, run, () => (threw = true)).then(
      () => finish(true),
      (reason: unknown) => {
        // A refusal reaches each caller as its own 401. A mistake in the code would reach nobody.
        if (threw || isBug(reason)) runtime.log.write(reason);
        return finish(false);
      },
    );
  }

  return () => {
    if (currentRun && includes(currentContext() ?? [], currentRun)) return undefined;
    const finishedWhenSent = finishedRuns;
    // A request sent before the latest run ended carried the old credentials, and shares that run.
    return (error) =>
      currentRun || finishedRuns > finishedWhenSent ? latestOutcome : (latestOutcome = start(error));
  };
}
