import type { IPromise, IScope } from 'angular';
import type { Matcher } from './rejections';

/** Fires when the scope is destroyed, the signal aborts or the promise resolves. */
export type CancelSource = IScope | AbortSignal | IPromise<unknown> | PromiseLike<unknown>;

export interface Run {
  /** Counts from 1. */
  readonly attempt: number;
  /** Resolves when this run is called off. Give it to `$http` as `timeout`. */
  readonly cancelled: IPromise<void>;
}

export interface RetryEvent<Reason = unknown> {
  readonly reason: Reason;
  /** The attempt that failed, counted from 1. */
  readonly attempt: number;
  /** Milliseconds until the next one. */
  readonly delay: number;
}

export interface BackoffOptions<Reason = unknown> {
  /** Attempts after the first. Default 2. */
  retries?: number;
  /** Milliseconds before the first retry. Default 300. */
  delay?: number;
  /** Each wait is this many times the one before. Default 2. */
  factor?: number;
  /** The longest wait, in milliseconds. Default 30000. */
  maxDelay?: number;
  /** Waits a random 50 to 100 % of the time, so that clients do not all come back at once. Default true. */
  jitter?: boolean;
  /** Called before each wait. */
  onRetry?: (event: RetryEvent<Reason>) => unknown;
}

export interface RetryOptions extends BackoffOptions {
  /** Which failures to retry. Default: all but cancellations. */
  retryIf?: Matcher;
  /** Calls it all off, as when this scope is destroyed. */
  cancelOn?: CancelSource;
}

export interface PollOptions<Value> {
  /** Truthy for the value that ends the poll. Without it, only a failure, `timeout` or `cancelOn` does. */
  until?: (value: Value) => unknown;
  /** Milliseconds from an answer to the next call. Default 1000. */
  interval?: number;
  /** Milliseconds for the whole poll. */
  timeout?: number;
  /** Waits on `$interval`, so that `whenStable` and end-to-end drivers do not wait for it. */
  background?: boolean;
  /** Calls the poll off, as when this scope is destroyed. */
  cancelOn?: CancelSource;
}

export interface QueueOptions {
  /** How many tasks run at once. Default 1. */
  concurrency?: number;
}

export interface Queue {
  /** Adds a task, and gives a promise of its result. */
  add<Result>(task: () => Result): IPromise<Awaited<Result>>;
  /** Resolves once no task is waiting or running. */
  idle(): IPromise<void>;
  /** Cancels the tasks that are waiting. */
  clear(): void;
  /** How many tasks are waiting. */
  readonly size: number;
  /** How many are running. */
  readonly running: number;
}

export interface Lazy<Value> {
  (): IPromise<Value>;
  /** Makes the next call begin again. */
  reset(): void;
}

export type Settled<Value> = { status: 'fulfilled'; value: Value } | { status: 'rejected'; reason: unknown };

export interface Flow {
  /** A promise rejected with a `CancelledError`: leaves a chain early with no report. */
  cancel(message?: string): IPromise<never>;

  /** Resolves after a while. */
  delay(milliseconds: number): IPromise<void>;
  delay<Value>(milliseconds: number, value: Value): IPromise<Awaited<Value>>;

  /** Runs a task again while it fails, with growing waits. Rejects with the last reason. */
  retry<Result>(task: (run: Run) => Result, options?: RetryOptions): IPromise<Awaited<Result>>;

  /** Runs a task now and after each answer, until `until(value)`. Earlier values go to `notify`. */
  poll<Result>(task: (run: Run) => Result, options: PollOptions<Awaited<Result>>): IPromise<Awaited<Result>>;

  /** Wraps a task so that each call cancels the one before, and an old answer never overwrites a newer one. */
  latest<Args extends unknown[], Result>(
    task: (run: Run, ...args: Args) => Result,
  ): (...args: Args) => IPromise<Awaited<Result>>;

  /** Runs tasks first in, first out. A failure does not stop it. */
  queue(options?: QueueOptions): Queue;

  /** One shared promise, begun at the first call, and again after a failure or `reset()`. */
  lazy<Result>(initialize: () => Result): Lazy<Awaited<Result>>;

  /** As `Promise.allSettled`, for an array or an object. */
  allSettled<Inputs extends readonly unknown[] | [] | object>(
    inputs: Inputs,
  ): IPromise<{ -readonly [Key in keyof Inputs]: Settled<Awaited<Inputs[Key]>> }>;
}

export interface PromiseFlow<Value> {
  /** Follows this promise, or rejects with a `CancelledError` if the source fires first. */
  cancelOn(source: CancelSource): IPromise<Value>;

  /** Follows this promise, or rejects with a `TimeoutError` if it takes longer. */
  timeout(milliseconds: number): IPromise<Value>;
}
