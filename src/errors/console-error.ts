// A console prints an error's name and message, and passes over its `toString` and the heading of its stack.
import type * as api from '../api/errors';
import { defineHidden, extend, probe } from '../support/values';
import { inheritFrom } from './define-error';
import { HttpError } from './http-error';
import { summarizeResponse } from './response';

/** For an `HttpError`, a twin whose message names the call too. Any other value is left as it is. */
export function forConsole(value: unknown): unknown {
  return probe(() => value instanceof HttpError && twinOf(value)) || value;
}

function twinOf(error: api.HttpError): Error {
  const twin = extend(inheritFrom(error), error);
  defineHidden(twin, 'message', `${summarizeResponse(error.response)}: ${error.message}`);
  defineHidden(twin, 'stack', error.stack);
  defineHidden(twin, 'toString', () => String(error));
  return twin;
}
