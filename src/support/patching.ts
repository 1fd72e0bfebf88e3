import { extend, isFunction, isObject, keysOf, noop } from './values';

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

/**
 * Puts code before and after a function of a library. That adds only one frame to the app's stacks. A spy keeps its
 * properties, and a stand-in that is no function is left as it is.
 */
export function wrapFunction(
  original: unknown,
  changeArguments: (args: unknown[]) => void,
  watchResult?: (result: unknown, args: unknown[]) => void,
): unknown {
  if (!isFunction(original)) return original;
  return extend(function (this: unknown, ...args: unknown[]): unknown {
    changeArguments(args);
    const result = original.apply(this, args);
    watchResult?.(result, args);
    return result;
  }, original);
}

/** Makes a library's method show each result to `watch`. */
export function watchResults(service: unknown, name: string, watch: (result: unknown) => void): void {
  if (isObject(service) && isFunction(service[name]))
    service[name] = wrapFunction(service[name], noop, watch);
}
