// Decides which failures are to be reported, and by which of their branches.
import type { UnhandledEvent } from '../api/rejections';
import { listOf } from '../support/values';
import type { Branch, Catch, Context, Failure } from '../tracking';
import { type DefaultHandler, nearestDefaultHandler, OPTIONAL } from './default-handlers';
import { callBehind } from './failed-calls';
import { contextOfReport, isStartedByReport } from './loop-guard';
import { type FailedCall, recordOf } from './records';
import { unwrapped } from './wrappers';

/** All that the four steps need to know of a failure that nobody has dealt with. */
export interface Report {
  readonly reason: unknown;
  readonly promise: UnhandledEvent['promise'];
  /** Missing for a native rejection that did not come from `$q`. */
  readonly failure?: Failure;
  readonly call?: FailedCall;
  readonly context?: Context;
  readonly origin?: string;
  /** From `ifUnhandled`. */
  readonly defaultHandler?: DefaultHandler;
  readonly caughtElsewhere: boolean;
  readonly caughtAt?: string;
}

/** One report for each failure that is due one, in the order in which the failures came loose. */
export function reportsFor(looseEnds: Branch[], catches: Catch[]): Report[] {
  const chosen = new Map<Failure | undefined, Report>();

  function offer(report: Report): void {
    const rival = chosen.get(report.failure);
    if (!rival) return void chosen.set(report.failure, report);
    const better = outranks(report, rival) ? report : rival;
    chosen.set(report.failure, { ...better, caughtAt: rival.caughtAt ?? report.caughtAt });
  }

  looseEnds.forEach((branch) => {
    if (branch.isLooseEnd() && isDue(branch, branch.isSideBranch)) offer(reportFor(branch, branch.context));
  });
  catches.forEach((handler) => {
    const { source, result } = handler;
    if (handler.kind() === 'ordinary' && !recordOf(source.failure()).isReported && isDue(source, false))
      offer({ ...reportFor(source, result.context), caughtAt: handler.attachedAt() });
  });

  return listOf(chosen);
}

/** Whether a failure that goes no further than this branch is to be reported. */
export function isDue(branch: Branch, isSideBranch: boolean): boolean {
  const failure = branch.failure();
  const { call, isReported, isClosed } = recordOf(failure);
  if (isClosed || nearestDefaultHandler(branch) === OPTIONAL) return false;

  // With reportCaught, a catch on any branch decides for them all.
  if (call?.reportsIfCaught !== undefined) {
    if (failure.hasCatch('deliberate')) return false;
    if (failure.hasCatch('ordinary')) return call.reportsIfCaught && !isReported;
  }
  return !(isSideBranch && (failure.isCaught() || isReported));
}

/** `context` is that of the code that subscribed last. */
export function reportFor(branch: Branch, context: Context): Report {
  const failure = branch.failure();
  const reason = unwrapped(branch.reason());
  const call = callBehind(failure, reason);
  return {
    reason,
    promise: branch.promise(),
    failure,
    call,
    context: contextOfReport(context, call ? call.context : failure.context),
    origin: branch.origin,
    defaultHandler: nearestDefaultHandler(branch),
    caughtElsewhere: failure.isCaught(),
  };
}

/** The order of the branches must not decide whether a default handler runs. */
function outranks(report: Report, rival: Report): boolean {
  return isStartedByReport(rival.context) || (!!report.defaultHandler && !rival.defaultHandler);
}
