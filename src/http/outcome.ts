import type { IPromise } from 'angular';
import type { HttpInterceptorOptions } from '../api/http';
import { SIZE_LIMIT } from '../errors/body-decoding';
import { HttpError } from '../errors/http-error';
import { isResponse, type Response } from '../errors/response';
import { rejectAsCall } from '../policy/failed-calls';
import { isStartedByReport } from '../policy/loop-guard';
import type { Runtime } from '../policy/runtime';
import { hasTag } from '../support/values';
import { currentContext } from '../tracking';

const finalResponses = new WeakMap<object, boolean>();

/** False for the failure of a call that has ended, such as one that an interceptor made for its own needs. */
export function isOpenFailure(reason: unknown): reason is Response {
  return isResponse(reason) && !finalResponses.get(reason);
}

/** Ends a failed call: runs the app's handlers, and rejects with the reason that the caller gets. */
export function failCall(
  runtime: Runtime,
  { onStatus, onUnhandled, mapError }: HttpInterceptorOptions,
  response: Response,
  attempts: number,
  silent: boolean | undefined,
): IPromise<never> {
  function finish(body?: unknown): IPromise<never> {
    const error = new HttpError(response, attempts, body);
    // A remote logger's failure must set off no handler, or reporting could loop.
    const handlers = (!silent && !isStartedByReport(currentContext()) && onStatus) || {};
    const statusHandler = handlers[error.status] || handlers[error.kind];
    runtime.log.callSafely(statusHandler, error);

    const mapped = runtime.log.callSafely(mapError, error);
    return rejectAsCall(runtime.$q, mapped === undefined ? response : mapped, {
      isDealtWith: silent || !!statusHandler || error.kind === 'abort',
      defaultHandler: onUnhandled && ((_reason, event) => onUnhandled(error, event)),
    });
  }

  finalResponses.set(response, true);
  const blob = response.data;
  if (!hasTag(blob, 'Blob') || blob.size > SIZE_LIMIT) return finish();

  // The body of a failed download can only be read asynchronously.
  const bytes = runtime.$q.defer<unknown>();
  const reader = new FileReader();
  reader.onloadend = () => bytes.resolve(reader.result);
  reader.readAsArrayBuffer(blob);
  return bytes.promise.then(finish);
}
