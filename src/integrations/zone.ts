// zone.js, as in a hybrid app. Its promises raise no `unhandledrejection` that could be taken. It throws an
// uncaught reason inside `runGuarded` instead, whence it reaches Angular's `ErrorHandler` or the console.
import { type Callback, isFunction, isObject, noop } from '../support/values';

/** Offers each such reason to `take` first. Returns a function that ends this. */
export function watchZones($window: unknown, take: (reason: unknown) => boolean): () => void {
  const prototype = isObject($window) && isObject($window.Zone) && $window.Zone.prototype;
  const original = isObject(prototype) && prototype.runGuarded;
  if (!isObject(prototype) || !isFunction(original)) return noop;
  let isWatching = true;

  const runGuarded = function (this: unknown, callback: Callback, ...rest: unknown[]): unknown {
    function offering(this: unknown, ...args: unknown[]): unknown {
      try {
        return callback.apply(this, args);
      } catch (thrown) {
        // Older versions wrap the reason in an error, whose message is the reason as JSON.
        const reason =
          isObject(thrown) && 'rejection' in thrown && 'zone' in thrown ? thrown.rejection : thrown;
        if (!isWatching || !take(reason)) throw thrown;
      }
    }
    return original.call(this, offering, ...rest);
  };

  prototype.runGuarded = runGuarded;
  return () => {
    isWatching = false;
    if (prototype.runGuarded === runGuarded) prototype.runGuarded = original;
  };
}
