// `$q.markHandled`. The mark is kept beside the reason, because reasons are never changed.
import { toResponse } from '../errors/http-error';
import { isFromOtherRequest, isResponse } from '../errors/response';
import { isObject, isSame, ownValue } from '../support/values';
import { type Catch, runningCatch } from '../tracking';
import { type Fate, fateOf, fateOfLastCallWith } from './fate';

const EVERY_CALL = 'every call';

/** A reason may be a constant that calls share, so a mark made while handling one holds for no other. */
const marks = new WeakMap<object, Fate | typeof EVERY_CALL>();

export function markHandled<Reason>(reason?: Reason): Reason | undefined {
  const caught = runningCatch();
  const inHand = caught && callInHand(caught, reason);
  const isOwnReason = inHand && isSame(caught.source.reason(), reason);
  const named = isOwnReason ? undefined : fateOfLastCallWith(reason);
  (named ?? inHand)?.apply({ type: 'handled' });
  if (inHand && !named) caught.declare('deliberate');
  if (isObject(reason) && marks.get(reason) !== EVERY_CALL) marks.set(reason, inHand ?? EVERY_CALL);
  return reason;
}

/** Whether this reason has a mark that holds for this failure. */
export function hasMark(reason: unknown, fate: Fate): boolean {
  if (!isObject(reason)) return false;
  const mark = marks.get(reason);
  if (mark && (!fate.call || mark === fate || mark === EVERY_CALL)) return true;
  return isResponse(reason) && ownValue(reason, 'handled') === true;
}

/** The same, for any of the reasons that the failure has had. */
export function isMarked(reason: unknown, fate: Fate): boolean {
  const { call } = fate;
  const reasons = call ? [reason, call.reason, call.error.response, call.error] : [reason];
  return reasons.some((each) => hasMark(each, fate));
}

/** The failed call that a callback has got, unless it is marking the answer to another request. */
function callInHand({ source }: Catch, given: unknown): Fate | undefined {
  const fate = fateOf(source.failure());
  // In an interceptor the call has not ended yet, and with no interceptor of ours it is not known as one.
  const response = fate.call?.error.response ?? source.reason();
  return isResponse(response) && !isFromOtherRequest(toResponse(given), response) ? fate : undefined;
}
