// zone.js, as in a hybrid app. Its promises raise no `unhandledrejection` that could be taken. It throws an
// uncaught reason inside `runGuarded` instead, whence it reaches Angular's `ErrorHandler` or the console.
import { wrapFunction } from '../support/patching';
import { isFunction, isObject, noop } from '../support/values';

/** Offers each such reason to `take` first. Returns a function that ends this. */
export function watchZones($window: unknown, take: (reason: unknown) => boolean): () => void {
  const prototype = isObject($window) && isObject($window.Zone) && $window.Zone.prototype;
  const original = isObject(prototype) && prototype.runGuarded;
  if (!isObject(prototype) || !isFunction(original)) return noop;
  let isWatching = true;

  const offering = (_args: unknown[], call: () => unknown): unknown => {
    try {
      return call();
    } catch (thrown) {
      // Older versions wrap the reason in an error, whose message is the reason as JSON.
      const reason =
        isObject(thrown) && 'rejection' in thrown && 'zone' in thrown ? thrown.rejection : thrown;
      if (!isWatching || !take(reason)) throw thrown;
    }
  };
  const runGuarded = wrapFunction(original, (args, call) => {
    args[0] = wrapFunction(args[0], offering);
    return call();
  });
  prototype.runGuarded = runGuarded;
  return () => {
    isWatching = false;
    if (prototype.runGuarded === runGuarded) prototype.runGuarded = original;
  };
}
