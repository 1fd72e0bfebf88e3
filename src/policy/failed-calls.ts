// Ties a failure to the HTTP call that it came from.
import type { IPromise, IQService } from 'angular';
import { isObject } from '../support/values';
import { failedBranchOf, type Failure, runningCatch } from '../tracking';
import { type FailedCall, recordOf, remember } from './records';

/**
 * Finds a call again after its response or its error has left `$q`, as through a timer. A mapped reason is
 * no key, because it may be a constant that other failures share.
 */
const callsByReason = new WeakMap<object, FailedCall>();

export function rejectAsCall($q: IQService, reason: unknown, call: FailedCall): IPromise<never> {
  const rejection = $q.reject(reason);
  const failure = failedBranchOf(rejection)?.failure();
  remember(failure, { call });
  if (call.reportsIfCaught) failure?.watchCatches();
  callsByReason.set(call.error.response, call);
  callsByReason.set(call.error, call);
  return rejection;
}

export function callBehind(failure: Failure | undefined, reason: unknown): FailedCall | undefined {
  return recordOf(failure).call ?? (isObject(reason) ? callsByReason.get(reason) : undefined);
}

/** The call whose failure the running rejection handler has got. */
export function callInHand(): FailedCall | undefined {
  return recordOf(runningCatch()?.source.failure()).call;
}
