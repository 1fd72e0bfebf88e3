// All that the other layers may use of tracking.
export { isFulfilled, silence } from '../angular/promise-state';
export type { Branch } from './branch';
export type { Catch } from './catch';
export { type Context, type Label, resumed } from './context';
export {
  addCatch,
  type Failure,
  forgetOrdinaryCatches,
  isCaught,
  nextMoment,
  oldestOf,
  removeCatch,
} from './failure';
export {
  failedBranchOf,
  isTracked,
  isWaitingFor,
  makeSideBranch,
  makeSubscribersSide,
  makeValueBranchesSide,
  setApart,
  setDefaultHandler,
} from './promises';
export { currentContext, inContext, runningCatch, withCatch } from './running';
export { asAttachment, currentAttachment, traceAttachments } from './stacks';
export { noteThrow } from './throws';
export { decorateTimeout } from './timeout-decorator';
export { track, type TrackingListener, type TrackingOptions } from './tracker';
