import type * as api from '../api/errors';
import { defineError, setStack } from './define-error';
import { check } from '../support/checks';
import { bareUrl } from '../support/urls';
import { defineHidden, defineOwn, extend, probe } from '../support/values';
import type { OwnReader, Reading, readResponse } from './reading';
import { isResponse, kindOf, type Response, summarizeResponse } from './response';
import { readRetryAfter } from './retry-after';
import { sentenceFor } from './sentences';

/** One response has one error, so that handlers, listeners and the log all see the same object. */
const errorsByResponse = new WeakMap<object, api.HttpError>();

let read: typeof readResponse = () => ({});

/** The core build does not call this. It has no reader, and so needs no search for the secrets in what is read. */
export function useReading(reading: typeof readResponse): void {
  read = reading;
}

/** What the interceptor knows beyond the response. */
export interface CallDetails {
  readonly attempts?: number;
  /** Stands in for the response's own, when that is a `Blob` that had to be read first. */
  readonly body?: unknown;
  readonly readBody?: OwnReader;
  readonly callerStack?: string;
  readonly label?: string;
}

export const HttpError = defineError(
  'HttpError',
  function (this: api.HttpError, response: Response, { attempts = 1, body, readBody }: CallDetails = {}) {
    check('the argument of HttpError', response, { expected: 'a response', test: isResponse });
    const { status, config } = response;
    const kind = kindOf(response);
    // The app's reader may take for granted that a server has answered.
    const ownReader = status > 0 ? readBody : undefined;
    const {
      message,
      code,
      fieldErrors = {},
    }: Reading = kind === 'parse' ? {} : read(response, body, ownReader);

    extend(this, { kind, status, method: config.method, url: bareUrl(config.url), attempts, fieldErrors });
    defineHidden(this, 'response', response);
    defineHiddenUntilSet(this, 'serverMessage', message);
    defineHiddenUntilSet(this, 'code', code);
    defineHiddenUntilSet(this, 'retryAfter', readRetryAfter(response));
    errorsByResponse.set(response, this);
    return message ?? sentenceFor(kind, status);
  },
);

/** What the app sets, as in `mapError`, is an ordinary property, and shows in the error's JSON. */
function defineHiddenUntilSet(error: Error, key: string, value: unknown): void {
  Object.defineProperty(error, key, {
    configurable: true,
    get: () => value,
    set(this: Error, given: unknown) {
      defineOwn(this, key, given);
    },
  });
}

// The message alone would lump different failures together in an error tracker.
defineHidden(HttpError.prototype, 'toString', function (this: api.HttpError) {
  return `HttpError: ${summarizeResponse(this.response)}: ${this.message}`;
});

/** Its stack leads to the code that made the call. The frames of the moment would be the same for all calls. */
export function createHttpError(response: Response, details: CallDetails): api.HttpError {
  const error = new HttpError(response, details);
  defineHiddenUntilSet(error, 'label', details.label);
  if (details.callerStack) setStack(error, details.callerStack);
  return error;
}

/** The response that a reason is, or that it is the error for. */
export function toResponse(reason: unknown): Response | undefined {
  if (isResponse(reason)) return reason;
  return probe(() => (reason instanceof HttpError ? reason.response : undefined));
}

export function toHttpError(reason: unknown): api.HttpError | undefined {
  return probe(() => {
    if (reason instanceof HttpError) return reason;
    return isResponse(reason) ? errorsByResponse.get(reason) || new HttpError(reason) : undefined;
  });
}
