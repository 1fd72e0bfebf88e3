// What differs between the supported versions of AngularJS. No other file looks at the version number.
import { version } from 'angular';

const { minor, dot } = version;

/** `$q` gives whatever a callback throws to `$exceptionHandler`, and reports no unhandled rejection. */
export const logsWhatCallbacksThrow = minor < 6;

/** Promises from `$http` have `.success()` and `.error()`. */
export const hasLegacyHttpMethods = minor < 6;

/** `$resource` runs an action's callbacks on a branch beside its promise, and no longer on the way to it. */
export const resourceBranchesForCallbacks = minor >= 7;

/** Before 1.6.6 a timeout, an abort and a dropped connection look alike, and until 1.6.10 the first two do. */
export const backendConfusesInterruptions = minor < 7;

/** Before 1.5.1, ngMock does not destroy the root scope after a spec. */
export const mockKeepsApps = minor < 5 || (minor === 5 && dot < 1);

/** What `$http` gives for a request that has got no answer. */
export const statusOfNoAnswer = (minor === 3 && dot < 19) || (minor === 4 && dot < 6) ? 0 : -1;
