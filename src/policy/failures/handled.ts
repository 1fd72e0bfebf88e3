// Whether a failure has been handled on purpose. Every way of saying so ends here, and everyone else asks here.
import { toResponse } from '../../errors/http-error';
import { isFromOtherRequest, isResponse } from '../../errors/response';
import { isObject, isSame, ownValue } from '../../support/values';
import { type Branch, type Catch, type Failure, runningCatch } from '../../tracking';
import { allsMissedBy } from './all-inputs';
import { type Progress, progressOf, progressOfLastCallWith } from './progress';

const EVERY_CALL = 'every call';

/**
 * A mark is kept beside its reason, because reasons are never changed.
 * A reason may be a constant that calls share, so a mark made while handling one holds for no other.
 */
const marks = new WeakMap<object, Progress | typeof EVERY_CALL>();

/** For each failed `$q.all`: how often its failure had been handled before it got there. */
const handledBefore = new WeakMap<Branch, number>();

/** For a call that the interceptor has dealt with as it failed. */
export function declareHandled(progress: Progress): void {
  progress.apply({ type: 'handled' });
}

/** `$q.markHandled`. */
export function markHandled<Reason>(reason?: Reason): Reason | undefined {
  const caught = runningCatch();
  const inHand = caught && callInHand(caught, reason);
  const isOwnReason = inHand && isSame(caught.source.reason(), reason);
  const named = isOwnReason ? undefined : progressOfLastCallWith(reason);
  (named ?? inHand)?.apply({ type: 'handled' });
  if (inHand && !named) caught.declare('deliberate');
  if (isObject(reason) && marks.get(reason) !== EVERY_CALL) marks.set(reason, inHand ?? EVERY_CALL);
  return reason;
}

/** A mark on a wrapper counts for the call, even if it came before the wrapping. */
export function adoptMark(wrapper: unknown, progress: Progress): void {
  if (hasMark(wrapper, progress)) declareHandled(progress);
}

export function isHandled(reason: unknown, progress: Progress): boolean {
  return progress.stage === 'handled' || isMarked(reason, progress);
}

/** To be called before the default handler of the `$q.all` itself is counted. */
export function noteFailedAll(all: Branch): void {
  handledBefore.set(all, timesHandled(all));
}

/** When the failure of a `$q.all` is handled, so are those of its other inputs. */
export function isCaughtOnPurpose(failure: Failure): boolean {
  // That its first input was silent, say, tells nothing of the others.
  const isHandledSince = (all: Branch): boolean => timesHandled(all) > (handledBefore.get(all) ?? 0);
  return failure.catches.deliberate > 0 || allsMissedBy(failure).some(isHandledSince);
}

function timesHandled(all: Branch): number {
  const failure = all.failure();
  const progress = progressOf(failure);
  const marks = Number(progress.stage === 'handled') + Number(isMarked(all.reason(), progress));
  return marks + failure.catches.deliberate + failure.defaultHandlers;
}

/** Whether this reason has a mark that holds for this failure. */
function hasMark(reason: unknown, progress: Progress): boolean {
  if (!isObject(reason)) return false;
  const mark = marks.get(reason);
  if (mark && (!progress.call || mark === progress || mark === EVERY_CALL)) return true;
  return isResponse(reason) && ownValue(reason, 'handled') === true;
}

/** The same, for any of the reasons that the failure has had. */
function isMarked(reason: unknown, progress: Progress): boolean {
  const { call } = progress;
  const reasons = call ? [reason, call.reason, call.error.response, call.error] : [reason];
  return reasons.some((each) => hasMark(each, progress));
}

/** The failed call that a callback has got, unless it is marking the answer to another request. */
function callInHand({ source }: Catch, given: unknown): Progress | undefined {
  const progress = progressOf(source.failure());
  // In an interceptor the call has not ended yet, and with no interceptor of ours it is not known as one.
  const response = progress.call?.error.response ?? source.reason();
  return isResponse(response) && !isFromOtherRequest(toResponse(given), response) ? progress : undefined;
}
