import { type Callback, extend, isFunction } from '../support/values';
import { resumed } from './context';
import { currentContext, inContext } from './running';
import { notingThrow } from './throws';

/**
 * Carries the context over a timer. Also, `$timeout` both logs what its callback throws and rejects with it;
 * knowing that keeps the error from being logged twice.
 */
export function decorateTimeout($timeout: Callback): Callback {
  if (!isFunction($timeout)) return $timeout;

  function trackedTimeout(this: unknown, ...args: unknown[]): unknown {
    const [callback] = args;
    const context = currentContext();
    if (isFunction(callback)) {
      args[0] = (...values: unknown[]) =>
        inContext(resumed(context), () => notingThrow(() => callback(...values), true));
    }
    return $timeout.apply(this, args);
  }
  return extend(trackedTimeout, $timeout);
}
