import type { auto } from 'angular';
import { currentContext, inContext, resumed } from '../tracking';

/** Returns a function that cancels it. The services are fetched late, because they depend on `$q`. */
export function startTimer(
  $injector: auto.IInjectorService,
  milliseconds: number,
  isBackground: boolean,
  callback: () => void,
): () => void {
  if (!isBackground) {
    const $timeout = $injector.get('$timeout');
    const timer = $timeout(callback, milliseconds);
    return () => $timeout.cancel(timer);
  }

  // `whenStable` waits for every $timeout, and for no $interval.
  const $interval = $injector.get('$interval');
  const context = currentContext();
  const timer = $interval(() => inContext(resumed(context), callback), milliseconds, 1);
  return () => $interval.cancel(timer);
}
