import { wrapFunction } from '../support/patching';
import { isFunction } from '../support/values';
import { resumed } from './context';
import { currentContext, inContext } from './running';
import { notingThrow } from './throws';

/**
 * Carries the context over a timer. Also, `$timeout` both logs what its callback throws and rejects with it;
 * knowing that keeps the error from being logged twice.
 */
export function decorateTimeout($timeout: unknown): unknown {
  return wrapFunction($timeout, (args) => {
    const [callback] = args;
    const context = currentContext();
    if (isFunction(callback)) {
      args[0] = (...values: unknown[]) =>
        inContext(resumed(context), () => notingThrow(() => callback(...values), true));
    }
  });
}
