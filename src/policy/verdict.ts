// Whether a failure is reported. The rules are those of the table in docs/failures.md, in the same order.
import { isCancellation, isNotModified } from '../errors/reasons';
import { isSame } from '../support/values';
import { allsMissedBy, isHandledWithAll, lateErrorsOf } from './all-inputs';
import type { Sighting, Verdict } from './decisions';
import { fateOf, fateOfCall } from './fate';
import { isMarked } from './marks';
import { OPTIONAL, type Report } from './reports';
import type { Runtime } from './runtime';

/** Gives nothing for a failure that is to be reported. */
export function verdictOn(runtime: Runtime, report: Report): Verdict | undefined {
  const { stop, reason, fate, failure, call, defaultHandler } = report;
  const isFirstTime = fate.stage === 'open';

  if (fate.stage === 'closed') return 'reported before';
  if (defaultHandler === OPTIONAL) return 'optionalCatch';

  if (failure && fate.call?.reportsIfCaught !== undefined) {
    // With reportCaught, a catch on any branch decides for them all.
    if (failure.countCatches('deliberate') || isHandledWithAll(failure)) return 'caught on purpose';
    if (failure.countCatches('ordinary') && !(fate.call.reportsIfCaught && isFirstTime)) return 'caught';
  }
  if (stop === 'side branch' && failure?.isCaught() && !isReportedIfCaught(report)) return 'caught';
  if (stop !== 'loose end' && !isFirstTime) return 'reported before';

  const ofCall = fateOfCall(fate, reason);
  if (ofCall.stage === 'handled' || isMarked(reason, ofCall)) return 'marked';
  if (isCancellation(reason)) return 'cancelled';
  if (isNotModified(call?.error ?? reason)) return 'not modified';
  if (isIgnored(runtime, reason)) return 'ignored';
  if (call && !isSame(reason, call.reason) && isIgnored(runtime, call.reason)) return 'ignored';

  return undefined;
}

/** The last rule, for after the wait. A message about one input of a `$q.all` stands for the others too. */
export function sightingOf({ call, failure }: Report): Sighting | undefined {
  const firsts = failure ? allsMissedBy(failure).map((all) => all.failure()) : [];
  const sightings = [
    call?.findMessage?.(lateErrorsOf(failure)),
    ...firsts.map((first) => fateOf(first).call?.findMessage?.(lateErrorsOf(first))),
  ].filter((sighting) => !!sighting);
  return sightings.filter(({ isSeen }) => isSeen)[0] ?? sightings[0];
}

/** Whether it is reported although an ordinary callback has caught it. */
export function isReportedIfCaught({ fate, failure }: Report): boolean {
  return !!fate.call?.reportsIfCaught && !!failure?.countCatches('ordinary');
}

function isIgnored({ settings, log }: Runtime, reason: unknown): boolean {
  return settings.ignored.some((matches) => log.callSafely(matches, reason));
}
