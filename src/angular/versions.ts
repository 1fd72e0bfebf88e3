// What differs between the supported versions of AngularJS. No other file looks at the version number.
import { version } from 'angular';

const isBefore = (minor: number, dot = 0): boolean =>
  version.minor < minor || (version.minor === minor && version.dot < dot);

/** `$q` gives whatever a callback throws to `$exceptionHandler`, and reports no unhandled rejection. */
export const logsWhatCallbacksThrow = isBefore(6);

/** Promises from `$http` have `.success()` and `.error()`. */
export const hasLegacyHttpMethods = isBefore(6);

/** `$resource` runs an action's callbacks on a branch beside its promise, and no longer on the way to it. */
export const resourceBranchesForCallbacks = !isBefore(7);

/** Before 1.6.6 a timeout, an abort and a dropped connection look alike, and until 1.6.10 the first two do. */
export const backendConfusesInterruptions = isBefore(7);

/** Before 1.5.1, ngMock does not destroy the root scope after a spec. */
export const mockKeepsApps = isBefore(5, 1);

/** What `$http` gives for a request that has got no answer. */
export const statusOfNoAnswer = (isBefore(4) ? isBefore(3, 19) : isBefore(4, 6)) ? 0 : -1;
