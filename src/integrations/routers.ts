// What ngRoute and UI-Router have in common.
import { isResponse } from '../errors/response';
import type { FailedCall } from '../policy/failures/failed-call';
import { progressOf } from '../policy/failures/progress';
import { includes, isError, isObject, isSame, keysOf, noop, ownValue, probe } from '../support/values';
import { type Catch, type Failure, forgetOrdinaryCatches, makeSideBranch } from '../tracking';

/** A resolve that fails in any other way is a refusal on purpose, such as `$q.reject('not signed in')`. */
export function isFault(failure: Failure, reason: unknown): boolean {
  const { call } = progressOf(failure);
  return isResponse(reason) || isError(reason) || (!!call && isMadeFrom(call, reason));
}

/** A cached promise fails each route that needs it, and the user must hear of each. */
export function reopenIfOlder(failure: Failure, routeBeganAt: number): void {
  if (failure.beganAt > routeBeganAt) return;
  forgetOrdinaryCatches(failure);
  progressOf(failure).apply({ type: 'needed again' });
}

/** The router has told nobody, so the failure gets a loose end in place of that catch. */
export function leaveToPolicy(routersCatch: Catch): void {
  routersCatch.passOn();
  // A side branch, because a catch of the app's on any other branch is enough.
  makeSideBranch(routersCatch.source.promise().then(noop));
}

/** Whether a reason is the call's own, a part of its response or body, or an object that holds one of these. */
function isMadeFrom({ reason: own, error }: FailedCall, reason: unknown): boolean {
  const parts = withParts(own).concat(withParts(error.response), withParts(error.response.data));
  return (
    isSame(reason, own) ||
    isSame(reason, error.response.data) ||
    withParts(reason).some((each) => includes(parts, each))
  );
}

/** Without flags and empty values, which any two objects may have in common. */
function withParts(value: unknown): unknown[] {
  const members = isObject(value) ? probe(() => keysOf(value).map((key) => ownValue(value, key))) : [];
  return [value].concat(members ?? []).filter((each) => each && each !== true);
}
