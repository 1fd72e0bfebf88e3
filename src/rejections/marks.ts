// Facts about reasons, kept beside them because reasons are never changed.
import type { IPromise, IQService } from 'angular';
import { isResponse } from '../responses/response';
import { isObject, ownValue } from '../support/values';
import { type Claim, type Failure, trailOfPromise } from './trail';

const handledReasons = new WeakMap<object, boolean>();

/** Finds a claim again after its reason has left `$q`, through `await` or a timer. */
const claimsByReason = new WeakMap<object, Claim>();

export function markHandled<Reason>(reason: Reason): Reason {
  if (isObject(reason)) handledReasons.set(reason, true);
  return reason;
}

export function isMarkedHandled(reason: unknown): boolean {
  return handledReasons.get(reason as object) || (isResponse(reason) && ownValue(reason, 'handled') === true);
}

export function rejectWithClaim($q: IQService, reason: unknown, claim: Claim): IPromise<never> {
  const rejection = $q.reject(reason);
  const { failure } = trailOfPromise(rejection);
  if (failure) failure.claim = claim;
  if (isObject(reason)) claimsByReason.set(reason, claim);
  return rejection;
}

export function claimOn(failure: Failure): Partial<Claim> {
  return failure.claim || claimsByReason.get(failure.reason as object) || {};
}
