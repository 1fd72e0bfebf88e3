// `$q.markHandled`. The mark is kept beside the reason, because reasons are never changed.
import { isResponse } from '../errors/response';
import { isObject, isSame, ownValue } from '../support/values';
import { runningCatch } from '../tracking';
import { callInHand } from './failed-calls';
import type { FailedCall } from './records';

const EVERY_CALL = 'every call';

/** A reason may be a constant that calls share, so a mark made while handling one holds for no other. */
const markedReasons = new WeakMap<object, FailedCall | typeof EVERY_CALL>();
const markedCalls = new WeakMap<FailedCall, boolean>();
const callsByWrapper = new WeakMap<object, FailedCall>();

export function markHandled<Reason>(reason: Reason): Reason {
  const callOfHandler = isSame(runningCatch()?.source.reason(), reason) ? callInHand() : undefined;
  const call = callOfHandler ?? (isObject(reason) ? callsByWrapper.get(reason) : undefined);
  if (call) markedCalls.set(call, true);
  if (isObject(reason) && markedReasons.get(reason) !== EVERY_CALL)
    markedReasons.set(reason, callOfHandler ?? EVERY_CALL);
  return reason;
}

/** Makes a mark on the wrapper count for the call, whether it comes before or after. */
export function noteWrapper(wrapper: unknown, call: FailedCall): void {
  if (hasMark(wrapper, call)) markedCalls.set(call, true);
  if (isObject(wrapper)) callsByWrapper.set(wrapper, call);
}

export function isMarkedHandled(reason: unknown, call: FailedCall | undefined): boolean {
  if (!call) return hasMark(reason, call);
  return (
    markedCalls.has(call) ||
    [reason, call.reason, call.error.response, call.error].some((each) => hasMark(each, call))
  );
}

function hasMark(reason: unknown, call: FailedCall | undefined): boolean {
  if (!isObject(reason)) return false;
  const mark = markedReasons.get(reason);
  if (mark && (!call || mark === call || mark === EVERY_CALL)) return true;
  return isResponse(reason) && ownValue(reason, 'handled') === true;
}
