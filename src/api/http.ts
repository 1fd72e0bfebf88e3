import type { IHttpInterceptor, IHttpResponse } from 'angular';
import type { HttpError, HttpErrorKind, HttpErrors } from './errors';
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
  /** The methods that are safe to send twice. Default: GET, HEAD, OPTIONS, PUT and DELETE. */
  methods?: readonly string[];
  /** The statuses to retry. Default: 408, 429, 500, 502, 503 and 504. Network failures are retried as well. */
  statuses?: readonly number[];
  /** Takes the place of `statuses` and of the rule for network failures. An abort is never retried. */
  retryIf?: HttpErrorMatcher;
}

export type HttpRetry = false | number | HttpRetryOptions;

export interface BodyReading {
  /** The text to show to the user. */
  message?: string | null;
  /** The server's code for programs, such as `token_expired`. */
  code?: string | number | null;
  /** The texts for each field of a form. */
  fieldErrors?: Readonly<Record<string, string | readonly string[] | undefined>> | null;
}

export type HeldState = 'waiting' | 'sending' | 'paused';

/** Why a held write goes only at the user's word. */
export type Pause = 'may be done twice' | 'fails alone' | 'left the view' | 'too old';

export type HeldReason = Pause | 'outage' | 'session' | 'behind';

export type HeldOutcome = 'saved' | 'failed' | 'discarded';

/** A call that waits for its server to be back. It holds no secret, and is one object for as long as it is held. */
export interface HeldCall {
  readonly method: string;
  /** Without query, fragment or credentials. */
  readonly url: string;
  /** `guard.label`, or else the name of the button or link during whose click the call began. */
  readonly label: string | undefined;
  /** A paused write goes only when the user says so. */
  readonly state: HeldState;
  /** Whether an attempt of it has begun while the browser was online. */
  readonly mayHaveArrived: boolean;
  /** Why it is paused, or what it waits for: an `'outage'` to end, the `'session'`, or a paused write that it is `'behind'`. */
  readonly reason?: HeldReason;
  /** A few words that tell it from its neighbours: a name in its body, or the text around its button. */
  readonly subject?: string;
  /** When the user made it, as from `Date.now()`. */
  readonly since?: number;
  /** For a POST or PATCH: the first held call that had its method, URL and body. */
  readonly sameAs?: HeldCall;
  /** The server's words at its last failure. */
  readonly message?: string;
  /** The time that a `Retry-After` has named, as from `Date.now()`. */
  readonly retryAt?: number;
  /** What has become of it, once it has left the list. One that leaves while it is under way gets it later. */
  readonly outcome?: HeldOutcome;
  /** The user's word for this call: ends its pause, and tries the held calls at once. */
  send(this: void): void;
  /** Its caller gets its last failure. `onFailure` runs, and there is no toast. A try that is under way may still save it. */
  discard(this: void): void;
}

/** `Body` is the shape of the bodies that `rejectIf` and `onSuccess` look at. */
export interface HttpInterceptorOptions<Body = unknown> {
  /** Your global toast. It runs for a failed call that its caller has not dealt with. Rethrow to log it too. */
  onUnhandled?: (error: HttpError, event: UnhandledEvent) => unknown;
  /**
   * A CSS selector for where your app shows errors. If a failure gets a message there within 400 ms, there is
   * no toast. If it does not, there is one, even if a callback has caught the failure.
   */
  shownIn?: string;
  /** The failures that your app expects. They give no toast and no log, and skip `onStatus` and `onFailure`. */
  silentIf?: HttpErrorMatcher;
  /** The failures that get a toast although a callback has caught them. Default: all with `shownIn`, else none. */
  reportCaught?: HttpErrorMatcher;
  /**
   * Whether it is still the call's failure when a service rejects with something other than the response.
   * Default: `true` with `shownIn`.
   */
  includeWrapped?: boolean;
  /**
   * Gives one toast for calls that fail together. For so many milliseconds after `onUnhandled`, failures with
   * the same kind, status and message skip it. Default: 3000 with `shownIn`, else off.
   */
  collapseWithin?: number;
  /**
   * Keeps a failing poll quiet. For so many milliseconds after the user was told of a failure, its repeats give
   * no toast. Default: 60000 with `shownIn`, else off.
   */
  remindAfter?: number;
  /** Runs once when an outage that the user was told of has ended, so that you can take down a banner. */
  onReconnect?: () => unknown;
  /**
   * For your error tracker. It runs at once for each call that has failed for good, whether that is then toasted,
   * shown, collapsed or caught. It does not run for an abort, a 304 or a silent call.
   */
  onFailure?: (error: HttpError) => unknown;
  /**
   * Handlers by status or kind, for a failure that has one right answer, as a 401 has. One runs whether or not
   * the caller catches the failure, and takes the place of the toast and the log.
   */
  onStatus?: { [Key in number | HttpErrorKind]?: (error: HttpError) => unknown };
  /** Runs after each call that succeeds, except for those that fetch a template. */
  onSuccess?: (response: IHttpResponse<Body>) => unknown;
  /** Gets the number of calls that are under way, each time it changes. Use it for a global loader. */
  onPendingChange?: (count: number) => unknown;
  /** For a server that answers 200 with `{ success: false }`. Truthy makes it a failure of kind `'rejected'`. */
  rejectIf?: (response: IHttpResponse<Body>) => unknown;
  /** Reads an error body that has a shape of its own. Each member that it returns outranks the built-in reading. */
  readBody?(
    this: void,
    body: unknown,
    response: IHttpResponse<unknown>,
  ): BodyReading | null | undefined | void;
  /** Gives the reason that callers get in place of the response, unless it returns `undefined`. */
  mapError?: (error: HttpError) => unknown;
  /**
   * Milliseconds for each attempt, after which a call that hangs fails with kind `'timeout'`. A call's own number
   * wins, and uploads and downloads are exempt. Default: no limit.
   */
  timeout?: number;
  /** Sends a call again after a failure that may pass, with growing waits. A count, or options. Default: off. */
  retry?: HttpRetry;
  /** Renews the session when a call gets a 401. If its promise resolves, the call is sent once more. */
  reauthenticate?: (error: HttpError) => unknown;
  /** The failures that mean an expired session. Leave out the renewal's own URL. Default: `{ status: 401 }`. */
  reauthenticateIf?: HttpErrorMatcher;
  /**
   * Keeps the user's calls through an outage, and sends them when the server is back. `true` is for the page's own
   * origin, and a `RegExp` for the URLs that it matches. It needs `onHoldChange` or the notices. Default: off.
   */
  hold?: boolean | RegExp;
  /** Narrows what `hold` keeps, as `({ method }) => method !== 'GET'` does. `guard.hold` outranks it. */
  holdIf?: HttpErrorMatcher;
  /** The failures after which a held POST or PATCH may go again by itself. Default: none, so the user is asked. */
  resendIf?: HttpErrorMatcher;
  /** Milliseconds after which a held write goes only at the user's word. Default: ten minutes. */
  pauseAfter?: number;
  /** Whether a held write needs the user's word once they have left its view. Default: `true` with the notices. */
  pauseOnLeave?: boolean;
  /** Gets all the held calls, oldest first, whenever they change. */
  onHoldChange?: (calls: HeldCall[]) => unknown;
}

/** The `guard` property of a call's config. */
export interface RequestOptions {
  /** For a call whose failure does not matter. It gives no toast and no log, and skips `onStatus` and `onFailure`. */
  silent?: boolean;
  /**
   * For a call that the user has not asked for, such as a poll. `onPendingChange` does not count it, and its
   * repeats give no toast, even if it is a POST or follows a click.
   */
  background?: boolean;
  /** Retries this call, whatever its method, or keeps it from being retried. It goes on top of the interceptor's. */
  retry?: HttpRetry;
  /** Set it to `false` on a login call, whose 401 means a wrong password. */
  reauthenticate?: boolean;
  /** Names the record that this write changes, where its URL and id do not. The writes of one record keep their order. */
  record?: string;
  /** Whether the interceptor's `hold` keeps this call through an outage. Default: if the user has asked for it. */
  hold?: boolean;
  /** What the user calls it, such as "Save order". Default: the name of the button or link that was clicked. */
  label?: string;
}

export interface Http extends HttpErrors {
  /** Makes the interceptor to return from a factory in `$httpProvider.interceptors`. */
  httpInterceptor<Body = unknown>(options?: HttpInterceptorOptions<Body>): IHttpInterceptor;

  /** For sign-out, and any other change of user. No call that was made before it is sent from now on. */
  stopResending(): void;
}

/** What `qGuardProvider` has in a build with the interceptor. */
export interface HttpSetUp {
  /** Registers the interceptor. It takes the options, or an injectable function that returns them. */
  http<Body = unknown>(options?: HttpInterceptorOptions<Body> | OptionsFactory<Body>): this;
}

type OptionsFactory<Body> = Factory<Body> | readonly [...services: string[], factory: Factory<Body>];
type Factory<Body> = (...services: never[]) => HttpInterceptorOptions<Body>;
