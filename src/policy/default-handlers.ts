// The handlers that `ifUnhandled` and `optionalCatch` set.
import type { UnhandledEvent } from '../api/rejections';
import { bookmark, type Branch } from '../tracking';

export type DefaultHandler = (reason: unknown, event: UnhandledEvent) => unknown;

/** What `optionalCatch` sets. It is never run: such a branch is no loose end. */
export const OPTIONAL: DefaultHandler = () => {};

const handlersByPromise = new WeakMap<object, DefaultHandler>();

/** The last one set wins: it is the caller's, and so nearer than the service's. */
export function setDefaultHandler(promise: object, handler: DefaultHandler): void {
  handlersByPromise.set(promise, handler);
  bookmark(promise);
}

export function nearestDefaultHandler(branch: Branch): DefaultHandler | undefined {
  const promise = branch.nearestBookmark();
  return promise && handlersByPromise.get(promise);
}
