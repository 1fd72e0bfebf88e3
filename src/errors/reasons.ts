// Questions that are safe to ask of any value.
import { isAngularError } from '../angular/own-reports';
import { CancelledError } from './cancelled-error';
import { UnhandledRejectionError } from './unhandled-rejection-error';
import { toHttpError, toResponse } from './http-error';
import { kindOf, NOT_MODIFIED } from './response';
import { isError, isObject, probe } from '../support/values';

export function isCancellation(reason: unknown): boolean {
  // The string is what $timeout and $interval reject with.
  if (!isObject(reason)) return reason === 'canceled';
  return !!probe(() => {
    const response = toResponse(reason);
    return (
      reason instanceof CancelledError ||
      reason.name === 'AbortError' ||
      (response && kindOf(response) === 'abort')
    );
  });
}

export function isNotModified(reason: unknown): boolean {
  return toResponse(reason)?.status === NOT_MODIFIED;
}

/** Whether this is one of the errors that the language or AngularJS throws at a mistake in the code. */
export function isBug(reason: unknown): boolean {
  return (
    isAngularError(reason) ||
    !!probe(() => [TypeError, ReferenceError, SyntaxError, RangeError].some((type) => reason instanceof type))
  );
}

/** An error that is safe to log. */
export function toError(reason: unknown): Error {
  return isError(reason) ? reason : toHttpError(reason) || new UnhandledRejectionError(reason);
}
