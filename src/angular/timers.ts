import type { auto } from 'angular';

interface Browser {
  defer: ((callback: () => void, milliseconds?: number) => unknown) & { cancel(timer: unknown): void };
}

/** A timer that starts no digest, and that ngMock's `$timeout.flush()` flushes. Returns its canceller. */
export function startQuietTimer(
  $injector: auto.IInjectorService,
  callback: () => void,
  milliseconds?: number,
): () => void {
  const $browser = $injector.get<Browser>('$browser');
  const timer = $browser.defer(callback, milliseconds);
  return () => $browser.defer.cancel(timer);
}

/** `$timeout` puts its timer's id on the promise, which is how `$http` tells a timeout from an abort. */
export function isTimerPromise(promise: object): boolean {
  return '$$timeoutId' in promise;
}
