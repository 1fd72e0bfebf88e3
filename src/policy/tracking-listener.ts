// Where the policy hears from tracking.
import { isCancellation } from '../errors/reasons';
import type { Branch, TrackingListener } from '../tracking';
import { mergeRecords } from './records';
import type { Reporter } from './reporter';
import type { Runtime } from './runtime';
import { logThrownInCallback } from './thrown';

export function createTrackingListener(
  runtime: Runtime,
  reporter: Reporter,
  handlerStarts: (source: Branch) => void,
): TrackingListener {
  return {
    matters: (looseEnd) => !isCancellation(looseEnd.reason()),
    looseEnds: (looseEnds) => reporter.reportAfterGrace(looseEnds),
    thrown: (branch, isLogged) => logThrownInCallback(runtime, branch, isLogged),
    subscribedLate: (branch) => reporter.announceIfReported(branch.promise(), branch.reason()),
    merged: mergeRecords,
    handlerStarts,
  };
}
