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

/** Returns a function that gives the milliseconds since now. Under ngMock, flushed time counts too. */
export function startStopwatch($injector: auto.IInjectorService): () => number {
  const { defer } = $injector.get<Browser>('$browser');
  const mockNow = (): number => defer.now ?? 0;
  const realStart = Date.now();
  const mockStart = mockNow();
  // A clock that is set back must not make a wait longer.
  return () => Math.max(Math.abs(Date.now() - realStart), mockNow() - mockStart);
}

/**
 * The same for what a spec's result depends on: under ngMock, only flushed time counts, however slow the machine is.
 * With no `mockStart`, it does not create `$browser` early, and counts from the start of the app.
 */
export function startSteadyStopwatch($injector: auto.IInjectorService, mockStart = 0): () => number {
  const realStart = Date.now();
  return () => (mockTimeOf($injector) ?? Math.abs(Date.now() - realStart)) - mockStart;
}

export function mockTimeOf($injector: auto.IInjectorService): number | undefined {
  return $injector.get<Browser>('$browser').defer.now;
}

/** `$timeout` puts its timer's id on the promise, which is how `$http` tells a timeout from an abort. */
export function isTimerPromise(promise: object): boolean {
  return '$$timeoutId' in promise;
}

/** Makes `$http` call it a timeout when this promise resolves. */
export function markAsTimerPromise(promise: object): void {
  (promise as { $$timeoutId?: number }).$$timeoutId = 0;
}
