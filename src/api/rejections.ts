import type { IPromise } from 'angular';

export type ErrorClass<Instance extends Error = Error> = abstract new (...args: never[]) => Instance;

/** An `Error` class, a predicate, a `RegExp`, properties to compare, a primitive, or any of a list. */
export type Matcher =
  | ErrorClass
  | ((reason: unknown) => unknown)
  | RegExp
  | { readonly [property: string]: unknown }
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | readonly Matcher[];

/** The type of the reasons that a matcher matches, as far as a class or a type guard tells it. */
type Matched<Given> = Narrowed<Given extends readonly (infer Each)[] ? Each : Given>;
type Narrowed<Given> =
  Given extends ErrorClass<infer Instance>
    ? Instance
    : Given extends (reason: unknown) => reason is infer Reason
      ? Reason
      : unknown;

export interface HandledLateEvent<Reason = unknown> {
  /** The original value, which may hold secrets. */
  readonly reason: Reason;
  /** The promise that nobody caught: a native promise if `watchNative` found it. */
  readonly promise: IPromise<unknown> | PromiseLike<unknown>;
}

export interface UnhandledEvent<Reason = unknown> extends HandledLateEvent<Reason> {
  /** The error that is safe to log. */
  readonly error: Error;
  /** Another branch of the chain caught this failure. */
  readonly caughtElsewhere: boolean;
  /** With `traceOrigins` and `reportCaught`, the stack of the code that attached the catching callback. */
  readonly caughtAt?: string;
  /** With `traceOrigins`, the stack of the code that began the chain. */
  readonly origin: string | undefined;
  /** In a listener, keeps the failure from `$exceptionHandler`. */
  preventDefault(): void;
}

export interface Rejections {
  /** Listens for failures that nobody handled. Returns a function that removes the listener. */
  onUnhandled(listener: (event: UnhandledEvent) => unknown): () => void;
  onUnhandled<Given extends Matcher>(
    matcher: Given,
    listener: (event: UnhandledEvent<Matched<Given>>) => unknown,
  ): () => void;

  /** Listens for reported promises that get a subscriber after all. Returns a remover. */
  onHandledLate(listener: (event: HandledLateEvent) => unknown): () => void;

  /** Marks a reason as dealt with. In a callback for a failed call, it marks that call whatever it is given. */
  markHandled(): undefined;
  markHandled<Reason>(reason: Reason): Reason;

  /** True for a `CancelledError`, a cancelled timer, an aborted `$http` call or an `AbortError`. */
  isCancellation(reason: unknown): boolean;
}

export interface PromiseRejections<Value> {
  /** Sets a default `catch`, which runs in place of the global toast if no caller deals with the failure. */
  ifUnhandled(handler: (reason: unknown, event: UnhandledEvent) => unknown): this;

  /** Callers need not catch this promise's failure. It stays rejected. */
  optionalCatch(): this;

  /** Catches only the failures that match. Any other goes on to the global handler. */
  catchIf<Given extends Matcher, Result>(
    matcher: Given,
    handler: (reason: Matched<Given>) => Result,
  ): IPromise<Value | Awaited<Result>>;
}

export type LogThrown = 'never' | 'bugs' | 'always';

// Each setter is the last overload, which is the one that `call`, `apply` and `Parameters` see.
/** `qGuardProvider`. A setter called with no argument returns its value. */
export interface Provider {
  /** Ready matchers for `ignore`: a modal that was dismissed, and a transition that was superseded. */
  readonly presets: { readonly uiBootstrap: Matcher; readonly uiRouter: Matcher };

  /** Names reasons that are no errors. They are never logged, and give no toast. */
  ignore(...matchers: Matcher[]): this;

  /** The value that is set. */
  logUnhandled(): boolean;
  /** Whether a failure that nobody took goes to `$exceptionHandler`. */
  logUnhandled(enabled: boolean): this;

  /** The value that is set. */
  logThrown(): LogThrown;
  /** Which errors thrown in a promise callback, `fcall` or `try` are logged even if they are caught. */
  logThrown(mode: LogThrown): this;

  /** The value that is set. */
  grace(): number | false;
  /** For how many milliseconds after the digest a catch may still be attached. Default: `false`. */
  grace(milliseconds: number | false): this;

  /** The value that is set. */
  watchNative(): boolean;
  /** Whether the rejections of native promises are reported too. Switch it on if your app uses `await`. */
  watchNative(enabled: boolean): this;

  /** The value that is set. */
  traceOrigins(): boolean;
  /** For development: whether reports show the stack of the code that began the chain. */
  traceOrigins(enabled: boolean): this;
}
