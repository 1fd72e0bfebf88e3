import type { IHttpInterceptor, IHttpResponse } from 'angular';
import type { HttpError, HttpErrorKind } from './errors';
import type { BackoffOptions } from './flow';
import type { ErrorClass, UnhandledEvent } from './rejections';

/** A matcher that is tested against an `HttpError`, which a predicate may therefore take for granted. */
export type HttpErrorMatcher =
  | ((error: HttpError) => unknown)
  | ErrorClass
  | RegExp
  | { readonly [property: string]: unknown }
  | readonly HttpErrorMatcher[];

export interface HttpRetryOptions extends BackoffOptions<HttpError> {
  /** Default GET, HEAD, OPTIONS, PUT and DELETE. */
  methods?: readonly string[];
  /** Default 408, 429, 500, 502, 503 and 504. Network failures are retried as well. */
  statuses?: readonly number[];
  /** Takes the place of `statuses` and of the rule for network failures. An abort is never retried. */
  retryIf?: HttpErrorMatcher;
}

export type HttpRetry = false | number | HttpRetryOptions;

export interface BodyReading {
  message?: string | null;
  code?: string | number | null;
  fieldErrors?: Readonly<Record<string, string | readonly string[] | undefined>> | null;
}

/** `Body` is the shape of the bodies that `rejectIf` and `onSuccess` look at. */
export interface HttpInterceptorOptions<Body = unknown> {
  /** A request failed and no caller handled it. */
  onUnhandled?: (error: HttpError, event: UnhandledEvent) => unknown;
  /** A CSS selector for where the app shows errors. A failure that it shows there is not reported. */
  shownIn?: string;
  /** The failures that the app expects. They end as if their call had `guard.silent`. */
  silentIf?: HttpErrorMatcher;
  /** Tested against the `HttpError` of a call that an ordinary callback has caught: a match is reported. */
  reportCaught?: HttpErrorMatcher;
  /** A call stays that call when a callback or an interceptor rejects with another reason in its place. */
  includeWrapped?: boolean;
  /** For this many milliseconds after `onUnhandled`, it is not run for the same kind, status and message. */
  collapseWithin?: number;
  /** For this many milliseconds after the user was told of a failure, its repeats are collapsed. */
  remindAfter?: number;
  /** The user was told that the server is unreachable, and a call has reached it again. */
  onReconnect?: () => unknown;
  /** By status or kind, on the final failure, caught or not. The failure then counts as handled. */
  onStatus?: { [Key in number | HttpErrorKind]?: (error: HttpError) => unknown };
  /** Runs at once for each call that has failed for good. */
  onFailure?: (error: HttpError) => unknown;
  /** After each successful call. */
  onSuccess?: (response: IHttpResponse<Body>) => unknown;
  /** The number of calls under way, for a loader. */
  onPendingChange?: (count: number) => unknown;
  /** Truthy turns a 2xx into a failure of kind `'rejected'`. */
  rejectIf?: (response: IHttpResponse<Body>) => unknown;
  /** Reads the decoded body of a failed call. What it gives outranks the built-in reading. */
  readBody?(
    this: void,
    body: unknown,
    response: IHttpResponse<unknown>,
  ): BodyReading | null | undefined | void;
  /** What it returns, unless `undefined`, is the reason that callers get. */
  mapError?: (error: HttpError) => unknown;
  /** Milliseconds for each attempt. */
  timeout?: number;
  /** A count or options. Off unless given. */
  retry?: HttpRetry;
  /** Renews the session and returns a promise. The request is then replayed once. */
  reauthenticate?: (error: HttpError) => unknown;
  /** The failures that start or join a run of `reauthenticate`. Default `{ status: 401 }`. */
  reauthenticateIf?: HttpErrorMatcher;
}

/** The `guard` property of a request's config. */
export interface RequestOptions {
  /** Skips `onStatus` and every report. */
  silent?: boolean;
  /** Not counted by `onPendingChange`. */
  background?: boolean;
  /** Overrides the interceptor's `retry`, for any method. */
  retry?: HttpRetry;
  /** `false` exempts a login call. */
  reauthenticate?: boolean;
}

export interface Http {
  /** Makes the interceptor to return from a factory in `$httpProvider.interceptors`. */
  httpInterceptor<Body = unknown>(options?: HttpInterceptorOptions<Body>): IHttpInterceptor;

  /** The `HttpError` for a `$http` response, or `undefined` for any other reason. */
  toHttpError(reason: unknown): HttpError | undefined;
}
