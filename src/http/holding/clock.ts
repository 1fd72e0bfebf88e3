import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';
import { outsideZone, zones } from '../../support/zones';
import type { Clock } from './hold-queue';

/** Its timers keep neither Protractor nor a zone waiting: `whenStable` waits for no `$interval`. */
export function createClock($injector: auto.IInjectorService): Clock {
  const elapsed = startStopwatch($injector);
  // The app's callbacks have to run in the zone in which it has started.
  const zone = zones()?.current;
  // A timer that has fired proves that its time has passed, even if the stopwatch is a little behind.
  let proven = 0;
  const now = (): number => Math.max(elapsed(), proven);

  return {
    now,
    startTimer(milliseconds, callback) {
      const $interval = $injector.get('$interval');
      const due = now() + milliseconds;
      let isCancelled = false;
      function fire(): void {
        proven = Math.max(proven, due);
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
