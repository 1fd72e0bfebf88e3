// zone.js, as in a hybrid app. Its promises raise no `unhandledrejection` that could be taken. It throws an
// uncaught reason inside `runGuarded` instead, whence it reaches Angular's `ErrorHandler` or the console.
import { wrapFunction } from '../support/patching';
import { type Callback, isFunction, isObject, noop } from '../support/values';

/** Offers each such reason to `take` first. Returns a function that ends this. */
export function watchZones($window: unknown, take: (reason: unknown) => boolean): () => void {
  const prototype = isObject($window) && isObject($window.Zone) && $window.Zone.prototype;
  const original = isObject(prototype) && prototype.runGuarded;
  if (!isObject(prototype) || !isFunction(original)) return noop;
  let isWatching = true;

  const runGuarded = wrapFunction(original, (args) => {
    const callback = args[0] as Callback;
    args[0] = function (this: unknown, ...values: unknown[]): unknown {
      try {
        return callback.apply(this, values);
      } catch (thrown) {
        // Older versions wrap the reason in an error, whose message is the reason as JSON.
        const reason =
          isObject(thrown) && 'rejection' in thrown && 'zone' in thrown ? thrown.rejection : thrown;
        if (!isWatching || !take(reason)) throw thrown;
      }
    };
  });
  prototype.runGuarded = runGuarded;
  return () => {
    isWatching = false;
    if (prototype.runGuarded === runGuarded) prototype.runGuarded = original;
  };
}
