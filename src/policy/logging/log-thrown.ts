// The logThrown setting.
import { describe } from '../../errors/describe';
import { toHttpError } from '../../errors/http-error';
import { isBug, isCancellation } from '../../errors/reasons';
import { clip } from '../../support/text';
import { scrub } from '../../support/urls';
import { defineHidden, isError, isString, probe } from '../../support/values';
import { type Branch, type Context, currentContext, inContext, noteThrow } from '../../tracking';
import { progressOf } from '../failures/progress';
import { isStartedByReport } from './loop-guard';
import type { Runtime } from '../runtime';

/** For a promise that has just been rejected by a throw. */
export function logThrownInCallback(runtime: Runtime, branch: Branch, isLogged: boolean): void {
  const progress = progressOf(branch.failure());
  const isDue = !isLogged && !progress.isLogged && wantsLog(runtime, branch.reason(), branch.context());
  if (isLogged || isDue) progress.apply({ type: 'logged' });
  if (isDue) inContext(branch.context(), () => runtime.log.writeAsIs(loggable(branch.reason())));
}

/** For a value that `fcall` is about to reject with. If `$exceptionHandler` throws, the report tries again. */
export function logThrownInCall(runtime: Runtime, thrown: unknown): void {
  if (!wantsLog(runtime, thrown, currentContext())) return;
  probe(() => {
    runtime.log.writeOrThrow(loggable(thrown));
    noteThrow(thrown, true);
  });
}

function wantsLog({ settings: { logThrown } }: Runtime, thrown: unknown, context: Context): boolean {
  if (logThrown === 'never' || isStartedByReport(context)) return false;
  return logThrown === 'bugs' ? isBug(thrown) : !isCancellation(thrown);
}

/** It may yet be caught, so it is not called unhandled. A string stays one, as AngularJS itself logs it. */
function loggable(thrown: unknown): unknown {
  if (isString(thrown)) return scrub(thrown);
  const known = isError(thrown) ? thrown : toHttpError(thrown);
  if (known) return known;
  const error = new Error(clip('Thrown: ' + describe(thrown)));
  defineHidden(error, 'reason', thrown);
  return error;
}
