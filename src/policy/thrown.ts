// The logThrown setting.
import { isBug, isCancellation } from '../errors/reasons';
import { probe } from '../support/values';
import { type Branch, type Context, currentContext, noteThrow } from '../tracking';
import { isStartedByReport } from './loop-guard';
import { recordOf, remember } from './records';
import type { Runtime } from './runtime';

/** For a promise that has just been rejected by a throw. */
export function logThrownInCallback(runtime: Runtime, branch: Branch, isLogged: boolean): void {
  const failure = branch.failure();
  const isDue =
    !isLogged && !recordOf(failure).isLogged && wantsLog(runtime, branch.reason(), branch.context);
  if (isLogged || isDue) remember(failure, { isLogged: true });
  if (isDue) runtime.log.write(branch.reason());
}

/** For a value that `fcall` is about to reject with. If `$exceptionHandler` throws, step 4 tries again. */
export function logThrownInCall(runtime: Runtime, thrown: unknown): void {
  if (!wantsLog(runtime, thrown, currentContext())) return;
  probe(() => {
    runtime.log.writeOrThrow(thrown);
    noteThrow(thrown, true);
  });
}

function wantsLog({ settings: { logThrown } }: Runtime, thrown: unknown, context: Context): boolean {
  if (logThrown === 'never' || isStartedByReport(context)) return false;
  return logThrown === 'bugs' ? isBug(thrown) : !isCancellation(thrown);
}
