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
  /** The original value. */
  readonly reason: Reason;
  /** The loose end: a native promise if `watchNative` found it. */
  readonly promise: IPromise<unknown> | PromiseLike<unknown>;
}

export interface UnhandledEvent<Reason = unknown> extends HandledLateEvent<Reason> {
  /** What `$exceptionHandler` would get. */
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
  /** A default `catch`: runs only if this promise's failure reaches a loose end. */
  ifUnhandled(handler: (reason: unknown, event: UnhandledEvent) => unknown): this;

  /** Callers need not catch this promise's failure. It stays rejected. */
  optionalCatch(): this;

  /** Catches the reasons that match. Others pass on. */
  catchIf<Given extends Matcher, Result>(
    matcher: Given,
    handler: (reason: Matched<Given>) => Result,
  ): IPromise<Value | Awaited<Result>>;
}

export type LogThrown = 'never' | 'bugs' | 'always';

/** `qGuardProvider`. A setter called with no argument returns its value. */
export interface Provider {
  readonly presets: { readonly uiBootstrap: Matcher; readonly uiRouter: Matcher };

  /** Failures that match are never reported. */
  ignore(...matchers: Matcher[]): this;

  /** Whether a failure that nobody took goes to `$exceptionHandler`. */
  logUnhandled(): boolean;
  logUnhandled(enabled: boolean): this;

  /** Which errors thrown in a promise callback, `fcall` or `try` are logged even if they are caught. */
  logThrown(): LogThrown;
  logThrown(mode: LogThrown): this;

  /** How long after the digest a handler may still be attached. */
  grace(): number | false;
  grace(milliseconds: number | false): this;

  /** Whether native `unhandledrejection` events are reported in the same way. */
  watchNative(): boolean;
  watchNative(enabled: boolean): this;

  /** For development: whether reports show the stack of the code that began the chain. */
  traceOrigins(): boolean;
  traceOrigins(enabled: boolean): this;
}
