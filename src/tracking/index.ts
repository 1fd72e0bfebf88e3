// All that the other layers may use of tracking.
export { type Context, currentContext, inContext, type Mark, resumed, runningCatch } from './context';
export type { Failure } from './failure';
export type { Catch } from './handler';
export {
  bookmark,
  failedBranchOf,
  isFulfilled,
  isTracked,
  isWaitingFor,
  markAsSideBranch,
  markValueBranchesAsSide,
  silence,
} from './promises';
export { noteThrow } from './thrown';
export { decorateTimeout } from './timers';
export type { Branch } from './tracked-promise';
export { track, type TrackingListener, type TrackingOptions } from './tracker';
