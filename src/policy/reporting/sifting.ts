// Whether a failure is reported. The rules are those of the table in docs/failures.md, in the same order.
import { isCancellation, isNotModified } from '../../errors/reasons';
import { isSame } from '../../support/values';
import { isCaught } from '../../tracking';
import type { FoundMessage, NoReport } from '../decisions';
import { allsMissedBy, lateErrorsOf } from '../failures/all-inputs';
import { isCaughtOnPurpose, isHandled } from '../failures/handled';
import { progressOf, progressOfCall } from '../failures/progress';
import type { Runtime } from '../runtime';
import { OPTIONAL, type Report } from './reports';

/** Gives nothing for a failure that is to be reported. */
export function reasonNotToReport(runtime: Runtime, report: Report): NoReport | undefined {
  const { stop, reason, progress, failure, call, defaultHandler } = report;
  const isFirstTime = progress.stage === 'open';

  if (progress.stage === 'closed') return 'reported before';
  if (defaultHandler === OPTIONAL) return 'optionalCatch';

  if (failure && progress.call?.reportsIfCaught !== undefined) {
    // With reportCaught, a catch on any branch decides for them all.
    if (isCaughtOnPurpose(failure)) return 'caught on purpose';
    if (failure.catches.ordinary && !(progress.call.reportsIfCaught && isFirstTime)) return 'caught';
  }
  if (stop === 'side branch' && failure && isCaught(failure) && !isReportedIfCaught(report)) return 'caught';
  if (stop !== 'loose end' && !isFirstTime) return 'reported before';

  if (isHandled(reason, progressOfCall(progress, reason))) return 'marked';
  if (isCancellation(reason)) return 'cancelled';
  if (isNotModified(call?.error ?? reason)) return 'not modified';
  if (isIgnored(runtime, reason)) return 'ignored';
  if (call && !isSame(reason, call.reason) && isIgnored(runtime, call.reason)) return 'ignored';

  return undefined;
}

/** The last rule, for after the wait. A message about one input of a `$q.all` stands for the others too. */
export function messageAbout({ call, failure }: Report): FoundMessage | undefined {
  const firsts = failure ? allsMissedBy(failure).map((all) => all.failure()) : [];
  const messages = [call?.findMessage?.(lateErrorsOf(failure))]
    .concat(firsts.map((first) => progressOf(first).call?.findMessage?.(lateErrorsOf(first))))
    .filter((found) => !!found);
  return messages.filter(({ isSeen }) => isSeen)[0] ?? messages[0];
}

/** Whether it is reported although an ordinary callback has caught it. */
export function isReportedIfCaught({ progress, failure }: Report): boolean {
  return !!progress.call?.reportsIfCaught && !!failure?.catches.ordinary;
}

function isIgnored({ settings, log }: Runtime, reason: unknown): boolean {
  return settings.ignored.some((matches) => log.callSafely(matches, reason));
}
