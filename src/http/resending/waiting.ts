import type { IPromise } from 'angular';
import { settleWith, startOperation } from '../../flow/operation';
import { interruptionBy, noteInterruption } from '../../angular/interruptions';
import type { Response } from '../../errors/response';
import type { Runtime } from '../../policy/runtime';
import { extend, isNumber, isThenable } from '../../support/values';

/**
 * Waits between two attempts, for a time or for a promise that never rejects. If the request's `timeout`
 * promise resolves first, rejects with the response that `$http` gives for a request that it cuts short.
 */
export function waitToResend(
  runtime: Runtime,
  last: Response,
  wait: number | IPromise<boolean>,
): IPromise<unknown> {
  const { timeout, headers } = last.config;
  const operation = startOperation(runtime, { source: isThenable(timeout) ? timeout : undefined });
  if (isNumber(wait)) operation.after(wait, () => operation.resolve(true));
  else settleWith(operation, wait);

  return operation.promise.then(undefined, () => {
    const xhrStatus = interruptionBy(timeout as object);
    noteInterruption(headers, xhrStatus);
    return runtime.$q.reject(extend({}, last, { data: null, status: -1, statusText: '', xhrStatus }));
  });
}
