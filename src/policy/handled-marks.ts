// `$q.markHandled`. The mark is kept beside the reason, because reasons are never changed.
import { isResponse } from '../errors/response';
import { isObject, ownValue } from '../support/values';

const handledReasons = new WeakMap<object, boolean>();

export function markHandled<Reason>(reason: Reason): Reason {
  if (isObject(reason)) handledReasons.set(reason, true);
  return reason;
}

export function isMarkedHandled(reason: unknown): boolean {
  if (!isObject(reason)) return false;
  return handledReasons.has(reason) || (isResponse(reason) && ownValue(reason, 'handled') === true);
}
