import * as angular from 'angular';

export type Callback = (this: unknown, ...args: unknown[]) => unknown;
export type Properties = Record<string, unknown>;

export const { noop, extend } = angular as {
  noop: () => void;
  extend: <Target, First, Second>(target: Target, first: First, second?: Second) => Target & First & Second;
};

export const isArray: (value: unknown) => value is unknown[] = Array.isArray;
export const keysOf: (object: object) => string[] = Object.keys;

export function isFunction(value: unknown): value is Callback {
  return typeof value === 'function';
}

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

export function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}

/** Anything that has properties and can be a `WeakMap` key, functions included. */
export function isObject(value: unknown): value is Properties {
  return typeof value === 'object' ? value !== null : isFunction(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && isFunction(value.then);
}

/** The built-in kind of a value, such as `'Date'`. Unlike `instanceof`, it works across frames. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isPlainObject(value: unknown): value is Properties {
  return (
    tagOf(value) === 'Object' && !Object.getPrototypeOf(Object.getPrototypeOf(value) || Object.prototype)
  );
}

export function isError(value: unknown): value is Error {
  return !!probe(() => value instanceof Error || tagOf(value) === 'Error');
}

/** `===`, except that `NaN` is itself. */
export function isSame(first: unknown, second: unknown): boolean {
  return first === second || (first !== first && second !== second);
}

export function includes(list: readonly unknown[] | string, item: unknown): boolean {
  return list.indexOf(item as string) >= 0;
}

/** Reads an own property without running a getter. */
export function ownValue(object: object, key: string): unknown {
  return (Object.getOwnPropertyDescriptor(object, key) || {}).value;
}

/** Assigns without running a setter, so that even `__proto__` is an ordinary key. */
export function defineOwn(object: object, key: string, value: unknown, hidden?: boolean): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: !hidden, configurable: true });
}

/** Looks at a value that may throw when touched (a getter, a revoked proxy), giving `undefined` if so. */
export function probe<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
