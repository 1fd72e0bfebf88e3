// Where the policy hears from tracking.
import { isCancellation } from '../errors/reasons';
import type { TrackingListener } from '../tracking';
import { noteFailedAll, noteLateInput } from './all-inputs';
import { exitOf, noteExit } from './awaits';
import { callOf, mergeFates } from './fate';
import { logThrownInCallback } from './log-thrown';
import type { Reporter } from './reporter';
import { reportFor, reportsFor } from './reports';
import type { Runtime } from './runtime';
import { canTellAnyone } from './steps';
import { wrapsCall } from './wrappers';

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
    merged: mergeFates,
    catchStarts(caught) {
      integrations.catchStarts(caught);
      if (runtime.settings.watchNative || callOf(caught)) noteExit(caught, reporter);
    },
    lastCatchOf: (reason) => exitOf(reason)?.caught,
    allFailed: noteFailedAll,
    lateForAll: noteLateInput,
  };
}
