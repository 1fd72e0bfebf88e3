// Describes the places at which failures have stopped.
import type { UnhandledEvent } from '../../api/rejections';
import { listOf } from '../../support/values';
import { addCatch, type Branch, type Catch, type Context, type Failure, isCaught } from '../../tracking';
import type { DefaultHandler, FailedCall } from '../failures/failed-call';
import { type Progress, progressOf, progressOfCall } from '../failures/progress';
import { unwrapped } from '../failures/wrappers';
import { contextOfReport, isStartedByReport } from '../logging/loop-guard';

/** The default handler that `optionalCatch` sets. It is never run. */
export const OPTIONAL: DefaultHandler = () => {};

/** All that the reporter needs to know of a failure, at one of the places where it has stopped. */
export interface Report {
  readonly stop: 'loose end' | 'side branch' | 'catch';
  readonly reason: unknown;
  readonly promise: UnhandledEvent['promise'];
  readonly progress: Progress;
  /** Missing for a native rejection that did not come from `$q`. */
  readonly failure?: Failure;
  readonly call?: FailedCall;
  readonly context?: Context;
  readonly origin?: string;
  /** From `ifUnhandled` or `optionalCatch`. */
  readonly defaultHandler?: DefaultHandler;
  readonly caughtElsewhere: boolean;
  readonly caughtAt?: string;
}

/** For the loose ends that are still loose, and the ordinary catches that still have their failure. */
export function reportsFor(looseEnds: Branch[], catches: Catch[]): Report[] {
  const stillLoose = looseEnds.filter((branch) => branch.isLooseEnd());
  // A chain that has passed optionalCatch() quietens the side branches, whether or not it ends in a catch.
  stillLoose.forEach((branch) => {
    if (nearestHandlerOf(branch) === OPTIONAL) addCatch(branch.failure(), 'incidental');
  });
  catches.forEach((caught) => {
    if (caught.kind === 'ordinary' && nearestHandlerOf(caught.source) === OPTIONAL)
      caught.declare('incidental');
  });

  const atEnds = stillLoose.map((branch) =>
    reportFor(branch, branch.isSideBranch() ? 'side branch' : 'loose end', branch.context()),
  );
  const atCatches = catches
    .filter(({ kind, source }) => kind === 'ordinary' && source.failure().catches.ordinary)
    .map(({ source, result }) => ({
      ...reportFor(source, 'catch', result.context()),
      caughtAt: result.attachedAt(),
    }));
  return atEnds.concat(atCatches);
}

/** `context` is that of the code that subscribed last. */
export function reportFor(branch: Branch, stop: Report['stop'], context: Context): Report {
  const failure = branch.failure();
  const progress = progressOf(failure);
  const reason = unwrapped(branch.reason());
  const { call } = progressOfCall(progress, reason);
  return {
    stop,
    reason,
    promise: branch.promise(),
    progress,
    failure,
    call,
    context: contextOfReport(context, call ? call.context : failure.context),
    origin: branch.origin(),
    defaultHandler: nearestHandlerOf(branch),
    caughtElsewhere: isCaught(failure),
  };
}

/** One report for each failure, in the order in which the failures came loose. */
export function oneForEachFailure(reports: Report[]): Report[] {
  const chosen = new Map<Progress, Report>();
  reports.forEach((report) => {
    const rival = chosen.get(report.progress);
    if (!rival) return void chosen.set(report.progress, report);
    const better = outranks(report, rival) ? report : rival;
    chosen.set(report.progress, { ...better, caughtAt: rival.caughtAt ?? report.caughtAt });
  });
  return listOf(chosen);
}

function nearestHandlerOf(branch: Branch): DefaultHandler | undefined {
  return branch.nearestDefaultHandler()?.handler as DefaultHandler | undefined;
}

/** The order of the branches must not decide whether a default handler runs. */
function outranks(report: Report, rival: Report): boolean {
  return isStartedByReport(rival.context) || (!!report.defaultHandler && !rival.defaultHandler);
}
