import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';
import { outsideZone, zones } from '../../support/zones';

export interface Clock {
  now(): number;
  /** Calls back at a time of this clock. Returns a function that cancels the timer. */
  startTimer(time: number, callback: () => void): () => void;
}

/** For every deadline of a call that waits. Its timers keep neither Protractor nor a zone waiting: `whenStable` waits for no `$interval`. */
export function createClock($injector: auto.IInjectorService): Clock {
  const elapsed = startStopwatch($injector);
  // The app's callbacks have to run in the zone in which it has started.
  const zone = zones()?.current;
  // A timer that has fired proves that its time has passed, even if the stopwatch is a little behind.
  let proven = 0;
  const now = (): number => Math.max(elapsed(), proven);

  return {
    now,
    startTimer(time, callback) {
      const $interval = $injector.get('$interval');
      const milliseconds = Math.max(time - now(), 1);
      let isCancelled = false;
      function fire(): void {
        proven = Math.max(proven, time);
        if (!isCancelled) callback();
      }
      const fireInZone = (): unknown => zone?.run((): unknown => $injector.get('$rootScope').$apply(fire));
      const timer = outsideZone(() => $interval(zone ? fireInZone : fire, milliseconds, 1, !zone));
      return () => {
        isCancelled = true;
        $interval.cancel(timer);
      };
    },
  };
}
