// Whether a failure is reported. The rules are those of the table in docs/failures.md, in the same order.
import { isCancellation, isNotModified } from '../errors/reasons';
import { isSame } from '../support/values';
import { allsMissedBy, isHandledWithAll } from './all-inputs';
import { fateOf, fateOfCall } from './fate';
import { isMarked } from './marks';
import { OPTIONAL, type Report } from './reports';
import type { Runtime } from './runtime';

/** `leave` is for this branch alone. `drop` settles the failure, so that no router or browser prints it. */
export type Verdict = 'leave' | 'drop' | 'report';

export function verdictOn(runtime: Runtime, report: Report): Verdict {
  const { stop, reason, fate, failure, call, defaultHandler } = report;
  const isFirstTime = fate.stage === 'open';

  if (fate.stage === 'closed' || defaultHandler === OPTIONAL) return 'leave';

  if (failure && fate.call?.reportsIfCaught !== undefined) {
    // With reportCaught, a catch on any branch decides for them all.
    if (failure.countCatches('deliberate') || isHandledWithAll(failure)) return 'leave';
    if (failure.countCatches('ordinary') && !(fate.call.reportsIfCaught && isFirstTime)) return 'leave';
  }
  if (stop === 'side branch' && failure?.isCaught() && !isReportedIfCaught(report)) return 'leave';
  if (stop !== 'loose end' && !isFirstTime) return 'leave';

  const ofCall = fateOfCall(fate, reason);
  if (ofCall.stage === 'handled' || isMarked(reason, ofCall)) return 'drop';
  if (isCancellation(reason) || isNotModified(call?.error ?? reason)) return 'drop';
  if (isIgnored(runtime, reason)) return 'drop';
  if (call && !isSame(reason, call.reason) && isIgnored(runtime, call.reason)) return 'drop';

  return 'report';
}

/** The last rule, for after the wait. The page that shows the failure of a `$q.all` stands for its other inputs. */
export function isShown({ call, failure }: Report): boolean {
  const firsts = failure ? allsMissedBy(failure).map((all) => fateOf(all.failure()).call) : [];
  return [call, ...firsts].some((each) => each?.isShown?.());
}

/** Whether it is reported although an ordinary callback has caught it. */
export function isReportedIfCaught({ fate, failure }: Report): boolean {
  return !!fate.call?.reportsIfCaught && !!failure?.countCatches('ordinary');
}

function isIgnored({ settings, log }: Runtime, reason: unknown): boolean {
  return settings.ignored.some((matches) => log.callSafely(matches, reason));
}
