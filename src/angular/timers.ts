import type { auto } from 'angular';

interface Browser {
  defer: ((callback: () => void, milliseconds?: number) => unknown) & {
    cancel(timer: unknown): void;
    /** The clock of ngMock, which `$timeout.flush()` moves. */
    now?: number;
  };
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

/**
 * Returns a function that gives the milliseconds since now. Under ngMock, it counts the time that a spec has flushed, or
 * has faked in `Date`, however slow the machine is. With `mockStart` at 0, it does not create `$browser` early.
 */
export function startStopwatch(
  $injector: auto.IInjectorService,
  mockStart = mockTimeOf($injector),
): () => number {
  const start = Date.now();
  return () => {
    const mockTime = mockTimeOf($injector);
    // A clock that is set back must not make a wait longer.
    const byDate = Math.abs(Date.now() - start);
    return mockTime === undefined ? byDate : Math.max(mockTime - mockStart!, isDateFaked() ? byDate : 0);
  };
}

function mockTimeOf($injector: auto.IInjectorService): number | undefined {
  return $injector.get<Browser>('$browser').defer.now;
}

function isDateFaked(): boolean {
  return !/\[native code]/.test(String(Date.now));
}

/** `$timeout` puts its timer's id on the promise, which is how `$http` tells a timeout from an abort. */
export function isTimerPromise(promise: object): boolean {
  return '$$timeoutId' in promise;
}

/** Makes `$http` call it a timeout when this promise resolves. */
export function markAsTimerPromise(promise: object): void {
  (promise as { $$timeoutId?: number }).$$timeoutId = 0;
}
