/** The name of the inspector's AngularJS module, and of its service. */
declare const qGuardInspector: 'qGuardInspector';

// eslint-disable-next-line @typescript-eslint/no-namespace -- the one way to export types beside `export =`
declare namespace qGuardInspector {
  /** What became of a failure. `told` means that `ifUnhandled`, `onUnhandled` or a listener took it. */
  type Outcome = 'waiting' | 'told' | 'shown' | 'collapsed' | 'handled' | 'silent' | 'cancelled' | 'logged';

  /** A text that appeared on the page soon after a call had failed, with a selector to add to `shownIn`. */
  interface Suggestion {
    readonly text: string;
    readonly selector: string;
  }

  interface Failure {
    /** The error that is safe to log: an `HttpError` for a call. */
    readonly error: Error;
    readonly outcome: Outcome;
    /** A plain sentence that says what decided the outcome, after one on why a call was not sent again. */
    readonly why: string;
    /** The likeliest error message comes first. None is inside `shownIn`, or is the toast of `onUnhandled`. */
    readonly suggestions: Suggestion[];
  }

  interface Call {
    /** In capitals. */
    readonly method: string;
    /** As the app gave it, without its query. */
    readonly url: string;
  }

  /** Picks the calls that are to fail. A `RegExp` tests the `url`, and an array matches if any entry does. */
  type CallMatcher =
    | { readonly method?: string | RegExp; readonly url?: string | RegExp }
    | RegExp
    | ((call: Call) => unknown)
    | readonly CallMatcher[];

  /** An answer in place of the server's, a dropped connection, or no answer at all. */
  type Fault = { readonly status: number; readonly data?: unknown } | 'network' | 'hang';

  /** The `qGuardInspector` service. */
  interface Service {
    /** The last 200 failures, oldest first. A rejection that is no call, and was caught in time, is left out. */
    failures(): Failure[];

    /** Makes the calls that match fail before they reach the server. Returns a function that ends that. */
    fail(matcher: CallMatcher, fault: Fault): () => void;
  }
}

export = qGuardInspector;
