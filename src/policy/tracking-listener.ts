// Where the policy hears from tracking.
import { isCancellation } from '../errors/reasons';
import type { TrackingListener } from '../tracking';
import { noteLateInput } from './failures/all-inputs';
import { exitOf, noteExit } from './failures/awaits';
import { noteFailedAll } from './failures/handled';
import { callOf, mergeProgress } from './failures/progress';
import { wrapsCall } from './failures/wrappers';
import { logThrownInCallback } from './logging/log-thrown';
import type { Reporter } from './reporting/reporter';
import { reportFor, reportsFor } from './reporting/reports';
import { canTellAnyone } from './reporting/telling';
import type { Runtime } from './runtime';

/** What is known of how other libraries use promises. */
export type TrackingHints = Pick<TrackingListener, 'rejectedAlone' | 'catchStarts' | 'wraps'>;

export function createTrackingListener(
  runtime: Runtime,
  reporter: Reporter,
  hints: TrackingHints,
): TrackingListener {
  return {
    ...hints,
    isOfInterest: (looseEnd) => !!runtime.observer || !isCancellation(looseEnd.reason()),
    isWorthDigest: (looseEnd) =>
      !isCancellation(looseEnd.reason()) &&
      // The setting is asked first, since a report takes time to make.
      (runtime.settings.logUnhandled || canTellAnyone(runtime, reportFor(looseEnd, 'loose end', undefined))),
    idle: (looseEnds, catches) => reporter.reportAfterWait(() => reportsFor(looseEnds, catches)),
    thrown: (branch, isLogged) => logThrownInCallback(runtime, branch, isLogged),
    subscribedLate: (branch) => reporter.announceIfReported(branch.promise(), branch.reason()),
    wraps: (source, wrapper) => wrapsCall(runtime.settings, source, wrapper) || hints.wraps(source, wrapper),
    merged: mergeProgress,
    catchStarts(caught) {
      hints.catchStarts(caught);
      if (runtime.settings.watchNative || callOf(caught)) noteExit(caught, reporter);
    },
    lastCatchOf: (reason) => exitOf(reason)?.caught,
    allFailed: noteFailedAll,
    lateForAll: noteLateInput,
  };
}
