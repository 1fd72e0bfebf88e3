// Where the policy hears from tracking.
import { isCancellation } from '../errors/reasons';
import type { Branch, TrackingListener } from '../tracking';
import { mergeRecords } from './records';
import type { Reporter } from './reporter';
import { reportFor } from './reports';
import type { Runtime } from './runtime';
import { hasAudience } from './steps';
import { logThrownInCallback } from './thrown';
import { wrapsCall } from './wrappers';

/** What the layer above knows of other libraries. */
export interface Integrations extends Pick<TrackingListener, 'handlerStarts' | 'wraps'> {
  isFalseAlarm(looseEnd: Branch): boolean;
}

export function createTrackingListener(
  runtime: Runtime,
  reporter: Reporter,
  integrations: Integrations,
): TrackingListener {
  const matters = (looseEnd: Branch): boolean =>
    !isCancellation(looseEnd.reason()) && !integrations.isFalseAlarm(looseEnd);
  return {
    matters,
    hasAudience: (looseEnd) =>
      runtime.settings.logUnhandled || hasAudience(runtime, reportFor(looseEnd, undefined)),
    idle: (looseEnds, catches) => reporter.reportAfterGrace(looseEnds.filter(matters), catches),
    thrown: (branch, isLogged) => logThrownInCallback(runtime, branch, isLogged),
    subscribedLate: (branch) => reporter.announceIfReported(branch.promise(), branch.reason()),
    wraps: (source, reason) =>
      wrapsCall(runtime.settings, source, reason) || integrations.wraps(source, reason),
    merged: mergeRecords,
    handlerStarts: (handler) => integrations.handlerStarts(handler),
  };
}
