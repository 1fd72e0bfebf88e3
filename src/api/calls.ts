import type { IPromise } from 'angular';

/** The arguments as an array, or as an array-like such as `arguments`. */
type List<Args extends unknown[]> = Readonly<Args> | (ArrayLike<Args[number]> & { join?: never });

type Method = (...args: never[]) => unknown;

export interface Calls {
  /** Calls now, and gives a promise of the result or of what was thrown. Never throws. */
  fcall<Result>(task: () => Result): IPromise<Awaited<Result>>;
  fcall<Context, Result>(context: Context, task: (this: Context) => Result): IPromise<Awaited<Result>>;
  fcall<Name extends string, Context extends Record<Name, () => unknown>>(
    context: Context,
    name: Name,
  ): IPromise<Awaited<ReturnType<Context[Name]>>>;
  fcall<Args extends unknown[], Result>(
    task: (...args: Args) => Result,
    args: List<Args> & object,
  ): IPromise<Awaited<Result>>;
  fcall<Context, Args extends unknown[], Result>(
    context: Context,
    task: (this: Context, ...args: Args) => Result,
    args: List<Args> & object,
  ): IPromise<Awaited<Result>>;
  fcall<Name extends string, Context extends Record<Name, Method>>(
    context: Context,
    name: Name,
    args: List<Parameters<Context[Name]>> & object,
  ): IPromise<Awaited<ReturnType<Context[Name]>>>;

  /** `fcall` with the signature of `Promise.try`. */
  try<Args extends unknown[], Result>(
    task: (...args: Args) => Result,
    ...args: Args
  ): IPromise<Awaited<Result>>;

  /** Wraps a function that ends in an `(error, value)` callback. Keeps `this`. */
  promisify<This, Args extends unknown[], Value = void>(
    task: (this: This, ...args: [...Args, (error: unknown, value?: Value) => void]) => unknown,
  ): (this: This, ...args: Args) => IPromise<Awaited<Value>>;
}
