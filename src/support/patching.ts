import { extend, isFunction, isObject, keysOf } from './values';

export type Members = Record<string, object>;

/** Ours may be replaced: a library that stands in for `$q` is shared by every injector. */
const ours = new WeakMap<object, boolean>();

/** Adds members to `$q` or its promises, but leaves alone any that another library put there. */
export function addMembers(target: unknown, members: Members): void {
  if (!isObject(target)) return;
  keysOf(members).forEach((name) => {
    const present = target[name];
    if (name in target && !(isObject(present) && ours.has(present))) return;
    ours.set(members[name], true);
    target[name] = members[name];
  });
}

/** Makes a library's method show each result to `watch`. A spy keeps its properties. */
export function watchResults(service: unknown, name: string, watch: (result: unknown) => void): void {
  if (!isObject(service)) return;
  const method = service[name];
  if (!isFunction(method)) return;
  service[name] = extend(function (this: unknown, ...args: unknown[]): unknown {
    const result = method.apply(this, args);
    watch(result);
    return result;
  }, method);
}
