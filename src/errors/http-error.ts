import type * as api from '../api/errors';
import { defineError } from './define-error';
import { check } from '../support/checks';
import { bareUrl, scrub } from '../support/urls';
import { defineHidden, extend, probe } from '../support/values';
import { decodeBody } from './body-decoding';
import { readBody, type Reading } from './body-reading';
import { headerOf, isResponse, kindOf, type Response, summarizeResponse } from './response';
import { hideSecrets } from './secrets';
import { sentenceFor } from './sentences';

/** One response has one error, so that handlers, listeners and the log all see the same object. */
const errorsByResponse = new WeakMap<object, api.HttpError>();

/** `body` stands in for the response's own, when that is a `Blob` that had to be read first. */
export const HttpError = defineError(
  'HttpError',
  (error: api.HttpError, response: Response, attempts?: number, body?: unknown) => {
    check('the argument of HttpError', response, { expected: 'a response', test: isResponse });
    const { status, config } = response;
    const kind = kindOf(response);
    const reading: Reading = { fieldErrors: {} };
    const clean = (text: string): string => scrub(hideSecrets(text, config));
    const decode = (): unknown => decodeBody(body || response.data, headerOf(response, 'Content-Type'));
    if (kind !== 'parse') probe(() => readBody(decode(), reading, clean));

    const { fieldErrors } = reading;
    extend(error, {
      kind,
      status,
      method: config.method,
      url: bareUrl(config.url),
      attempts: attempts || 1,
      fieldErrors,
    });
    defineHidden(error, 'response', response);
    errorsByResponse.set(response, error);
    return reading.message || sentenceFor(kind, status);
  },
);

// The message alone would lump different failures together in an error tracker.
defineHidden(HttpError.prototype, 'toString', function (this: api.HttpError) {
  return `HttpError: ${summarizeResponse(this.response)}: ${this.message}`;
});

export function toHttpError(reason: unknown): api.HttpError | undefined {
  return probe(() => {
    if (reason instanceof HttpError) return reason;
    return isResponse(reason) ? errorsByResponse.get(reason) || new HttpError(reason) : undefined;
  });
}
