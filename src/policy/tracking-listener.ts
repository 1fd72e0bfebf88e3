// Where the policy hears from tracking.
import { isCancellation } from '../errors/reasons';
import type { TrackingListener } from '../tracking';
import { noteLateInput } from './failures/all-inputs';
import { noteFailedAll } from './failures/handled';
import { exitOf, noteExit } from './failures/awaits';
import { callOf, mergeProgress } from './failures/progress';
import { logThrownInCallback } from './logging/log-thrown';
import type { Reporter } from './reporting/reporter';
import { reportFor, reportsFor } from './reporting/reports';
import type { Runtime } from './runtime';
import { canTellAnyone } from './reporting/telling';
import { wrapsCall } from './failures/wrappers';

/** What the layer above knows of other libraries. */
export type Integrations = Pick<TrackingListener, 'rejectedAlone' | 'catchStarts' | 'wraps'>;

export function createTrackingListener(
  runtime: Runtime,
  reporter: Reporter,
  integrations: Integrations,
): TrackingListener {
  return {
    rejectedAlone: (branch) => integrations.rejectedAlone(branch),
    isOfInterest: (looseEnd) => runtime.events.isObserved() || !isCancellation(looseEnd.reason()),
    isWorthDigest: (looseEnd) =>
      !isCancellation(looseEnd.reason()) &&
      (runtime.settings.logUnhandled || canTellAnyone(runtime, reportFor(looseEnd, 'loose end', undefined))),
    idle: (looseEnds, catches) => reporter.reportAfterWait(() => reportsFor(looseEnds, catches)),
    thrown: (branch, isLogged) => logThrownInCallback(runtime, branch, isLogged),
    subscribedLate: (branch) => reporter.announceIfReported(branch.promise(), branch.reason()),
    wraps: (source, wrapper) =>
      wrapsCall(runtime.settings, source, wrapper) || integrations.wraps(source, wrapper),
    merged: mergeProgress,
    catchStarts(caught) {
      integrations.catchStarts(caught);
      if (runtime.settings.watchNative || callOf(caught)) noteExit(caught, reporter);
    },
    lastCatchOf: (reason) => exitOf(reason)?.caught,
    allFailed: noteFailedAll,
    lateForAll: noteLateInput,
  };
}
