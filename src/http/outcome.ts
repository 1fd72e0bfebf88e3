import type { IPromise } from 'angular';
import type { HttpInterceptorOptions } from '../api/http';
import { ambient, isReporting } from '../rejections/ambient';
import { callSafely } from '../rejections/logging';
import { rejectWithClaim } from '../rejections/marks';
import { SIZE_LIMIT } from '../responses/body-decoding';
import { HttpError } from '../responses/http-error';
import { isResponse, type Response } from '../responses/response';
import type { Runtime } from '../runtime';
import { tagOf } from '../support/values';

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
    const handlers = (!silent && !isReporting(ambient.zone) && onStatus) || {};
    const statusHandler = handlers[error.status] || handlers[error.kind];
    callSafely(runtime, statusHandler, error);

    const mapped = callSafely(runtime, mapError, error);
    return rejectWithClaim(runtime.$q, mapped === undefined ? response : mapped, {
      dealtWith: silent || !!statusHandler || error.kind === 'abort',
      fallback: onUnhandled && ((_reason, event) => onUnhandled(error, event)),
    });
  }

  finalResponses.set(response, true);
  const blob = response.data as Blob;
  if (tagOf(blob) !== 'Blob' || blob.size > SIZE_LIMIT) return finish();

  // The body of a failed download can only be read asynchronously.
  const bytes = runtime.$q.defer<unknown>();
  const reader = new FileReader();
  reader.onloadend = () => bytes.resolve(reader.result);
  reader.readAsArrayBuffer(blob);
  return bytes.promise.then(finish);
}
