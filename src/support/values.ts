import * as angular from 'angular';

export type Callback = (this: unknown, ...args: unknown[]) => unknown;
export type Properties = Record<string, unknown>;

export const { noop, extend } = angular as {
  noop: () => void;
  extend: <Target, First, Second>(target: Target, first: First, second?: Second) => Target & First & Second;
};

export const isArray: (value: unknown) => value is unknown[] = Array.isArray;
export const keysOf: (object: object) => string[] = Object.keys;
export const prototypeOf: (object: object) => Properties | null = Object.getPrototypeOf;

export function isFunction(value: unknown): value is Callback {
  return typeof value === 'function';
}

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

export function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}

export function isCount(value: unknown): value is number {
  return isNumber(value) && value >= 0 && Math.floor(value) === value;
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

interface BuiltIns {
  ArrayBuffer: ArrayBuffer;
  Blob: Blob;
  Date: Date;
  FormData: FormData;
  Object: Properties;
  RegExp: RegExp;
  URLSearchParams: URLSearchParams;
}

export function hasTag<Tag extends keyof BuiltIns>(value: unknown, tag: Tag): value is BuiltIns[Tag] {
  return tagOf(value) === tag;
}

/** Named fields that are no properties. */
export function isForm(value: unknown): value is FormData | URLSearchParams {
  return hasTag(value, 'FormData') || hasTag(value, 'URLSearchParams');
}

/** An object that is no instance of a class. */
export function isPlainObject(value: unknown): value is Properties {
  if (!hasTag(value, 'Object')) return false;
  const prototype = prototypeOf(value);
  return !prototype || !prototypeOf(prototype);
}

export function isError(value: unknown): value is Error {
  return !!probe(() => value instanceof Error || tagOf(value) === 'Error');
}

export function isErrorSaying(value: unknown, message: RegExp): boolean {
  return isError(value) && !!probe(() => message.test(value.message));
}

/** The values of a `Set` or a `Map`, which ES5 cannot spread. */
export function listOf<Value>(collection: { forEach(visit: (value: Value) => void): void }): Value[] {
  const list: Value[] = [];
  collection.forEach((value) => list.push(value));
  return list;
}

/** Internet Explorer's `Set` takes no list. */
export function setOf<Item>(list: Item[]): Set<Item> {
  const set = new Set<Item>();
  list.forEach((item) => set.add(item));
  return set;
}

export function arrayOf<Item>(list: ArrayLike<Item>): Item[] {
  return Array.prototype.slice.call(list) as Item[];
}

/** `===`, except that `NaN` is itself. */
export function isSame(first: unknown, second: unknown): boolean {
  return first === second || (first !== first && second !== second);
}

export function includes(list: readonly unknown[], item: unknown): boolean {
  return list.indexOf(item) >= 0;
}

/** Reads an own property without running a getter. */
export function ownValue(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

/** Assigns without running a setter, so that even `__proto__` is an ordinary key. */
export function defineOwn(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Makes a property that loops and `JSON.stringify` pass over. */
export function defineHidden(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: false, configurable: true });
}

/** Gives an object other properties while some work runs. */
export function withProperties<Result>(object: Properties, changes: Properties, work: () => Result): Result {
  const undoers = keysOf(changes).map((key) => {
    const own = Object.getOwnPropertyDescriptor(object, key);
    object[key] = changes[key];
    return () => (own ? Object.defineProperty(object, key, own) : delete object[key]);
  });
  try {
    return work();
  } finally {
    undoers.forEach((undo) => undo());
  }
}

/** Looks at a value that may throw when touched (a getter, a revoked proxy), giving `undefined` if so. */
export function probe<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value for a key of a `Map` or a `WeakMap`, which is made when it is first needed. */
export function ensure<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = make(key)));
  return value;
}
