import { type Callback, extend, isFunction } from '../support/values';
import { ambient, inZone, notingThrow } from './ambient';

/**
 * Carries the zone over a timer. Also, `$timeout` both logs what its callback throws and rejects with it;
 * knowing that keeps the error from being logged twice.
 */
export function decorateTimeout($delegate: Callback): Callback {
  return extend(function (this: unknown, ...args: unknown[]) {
    const [callback] = args;
    const { zone } = ambient;
    if (isFunction(callback)) {
      args[0] = (...values: unknown[]) => inZone(zone, () => notingThrow(() => callback(...values), true));
    }
    return $delegate.apply(this, args);
  }, $delegate);
}
