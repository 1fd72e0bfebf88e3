import type { IHttpResponse } from 'angular';

/** Work was called off on purpose. It is never reported. */
export interface CancelledError extends Error {
  readonly name: 'CancelledError';
}

/** A promise or a poll ran out of time. */
export interface TimeoutError extends Error {
  readonly name: 'TimeoutError';
}

/** Stands in the log for a reason that is not an `Error`. */
export interface UnhandledRejectionError extends Error {
  readonly name: 'UnhandledRejectionError';
  /** The original value. Not enumerable. */
  readonly reason: unknown;
}

export type HttpErrorKind = 'status' | 'network' | 'timeout' | 'abort' | 'parse' | 'rejected';

export type FieldErrors = Record<string, string[]>;

/** A failed `$http` call. Its `message` is plain text that is fit to show. */
export interface HttpError extends Error {
  readonly name: 'HttpError';
  /** What sort of failure it is. `'status'` means that the server answered with an error status. */
  readonly kind: HttpErrorKind;
  readonly status: number;
  readonly method: string;
  /** Without query, fragment or credentials. */
  readonly url: string;
  /** How often the request was sent. */
  readonly attempts: number;
  /** The server's own text, or `undefined` when `message` is the English sentence for the status or kind. */
  readonly serverMessage?: string;
  /** The server's code for machines, such as `token_expired`. */
  readonly code?: string;
  /** `guard.label`, or else the name of the button or link during whose click the call began. */
  readonly label?: string;
  /** The milliseconds that a `Retry-After` header asks the user to wait. */
  readonly retryAfter?: number;
  /** The texts for each field of a form. A nested field has a dotted name. */
  readonly fieldErrors: FieldErrors;
  /** Not enumerable, because it holds the request's headers and body. */
  readonly response: IHttpResponse<unknown>;
}

export interface HttpErrors {
  /** The `HttpError` for a `$http` response, or `undefined` for any other reason. */
  toHttpError(reason: unknown): HttpError | undefined;
}
