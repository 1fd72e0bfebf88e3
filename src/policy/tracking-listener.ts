// Where the policy hears from tracking.
import { isCancellation } from '../errors/reasons';
import type { Branch, TrackingListener } from '../tracking';
import { mergeFates } from './fate';
import { logThrownInCallback } from './log-thrown';
import type { Reporter } from './reporter';
import { reportFor, reportsFor } from './reports';
import type { Runtime } from './runtime';
import { canTellAnyone } from './steps';
import { wrapsCall } from './wrappers';

/** What the layer above knows of other libraries. */
export interface Integrations extends Pick<TrackingListener, 'catchStarts' | 'wraps'> {
  isFalseAlarm(looseEnd: Branch): boolean;
}

export function createTrackingListener(
  runtime: Runtime,
  reporter: Reporter,
  integrations: Integrations,
): TrackingListener {
  const isOfInterest = (looseEnd: Branch): boolean =>
    !isCancellation(looseEnd.reason()) && !integrations.isFalseAlarm(looseEnd);
  return {
    isOfInterest,
    isWorthDigest: (looseEnd) =>
      runtime.settings.logUnhandled || canTellAnyone(runtime, reportFor(looseEnd, 'loose end', undefined)),
    idle: (looseEnds, catches) =>
      reporter.reportAfterWait(() => reportsFor(looseEnds.filter(isOfInterest), catches)),
    thrown: (branch, isLogged) => logThrownInCallback(runtime, branch, isLogged),
    subscribedLate: (branch) => reporter.announceIfReported(branch.promise(), branch.reason()),
    wraps: (source, reason) =>
      wrapsCall(runtime.settings, source, reason) || integrations.wraps(source, reason),
    merged: mergeFates,
    catchStarts: (caught) => integrations.catchStarts(caught),
  };
}
