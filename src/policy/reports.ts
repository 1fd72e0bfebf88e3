// Decides which failures are to be reported, and by which of their loose ends.
import type { UnhandledEvent } from '../api/rejections';
import type { Branch, Context, Failure } from '../tracking';
import { type DefaultHandler, nearestDefaultHandler, OPTIONAL } from './default-handlers';
import { callBehind } from './failed-calls';
import { isStartedByReport } from './loop-guard';
import { recordOf } from './records';

/** All that the four steps need to know of an unhandled failure. */
export interface Report {
  readonly reason: unknown;
  readonly promise: UnhandledEvent['promise'];
  /** Missing for a native rejection that did not come from `$q`. */
  readonly failure?: Failure;
  readonly context?: Context;
  readonly origin?: string;
  readonly defaultHandler?: DefaultHandler;
  readonly caughtElsewhere: boolean;
}

export function needsReport(branch: Branch): boolean {
  if (!branch.isLooseEnd() || nearestDefaultHandler(branch) === OPTIONAL) return false;
  const failure = branch.failure();
  return !(branch.isSideBranch && (failure.isCaught() || recordOf(failure).isReported));
}

/** One report for each failure, in the order in which the failures came loose. */
export function reportsFor(looseEnds: Branch[]): Report[] {
  const chosen = new Map<Failure, Branch>();
  looseEnds.forEach((branch) => {
    const rival = chosen.get(branch.failure());
    if (!rival || outranks(branch, rival)) chosen.set(branch.failure(), branch);
  });
  const reports: Report[] = [];
  chosen.forEach((branch) => reports.push(reportFor(branch)));
  return reports;
}

export function reportFor(branch: Branch): Report {
  const failure = branch.failure();
  const reason = branch.reason();
  return {
    reason,
    promise: branch.promise(),
    failure,
    context: branch.context,
    origin: branch.origin,
    defaultHandler: nearestDefaultHandler(branch) ?? callBehind(failure, reason)?.defaultHandler,
    caughtElsewhere: failure.isCaught(),
  };
}

/** The order of the branches must not decide whether a default handler runs. */
function outranks(branch: Branch, rival: Branch): boolean {
  return (
    isStartedByReport(rival.context) || (!!nearestDefaultHandler(branch) && !nearestDefaultHandler(rival))
  );
}
