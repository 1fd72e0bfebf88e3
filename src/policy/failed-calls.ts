// Ties a failure to the HTTP call that it came from.
import type { IPromise, IQService } from 'angular';
import { isObject } from '../support/values';
import { failedBranchOf, type Failure } from '../tracking';
import { type FailedCall, recordOf, remember } from './records';

/** Finds a call again after its reason has left `$q`, through `await` or a timer. */
const callsByReason = new WeakMap<object, FailedCall>();

export function rejectAsCall($q: IQService, reason: unknown, call: FailedCall): IPromise<never> {
  const rejection = $q.reject(reason);
  const branch = failedBranchOf(rejection);
  if (branch) remember(branch.failure(), { call });
  if (isObject(reason)) callsByReason.set(reason, call);
  return rejection;
}

export function callBehind(failure: Failure | undefined, reason: unknown): FailedCall | undefined {
  return (failure && recordOf(failure).call) ?? (isObject(reason) ? callsByReason.get(reason) : undefined);
}
