// When the callbacks that are under way have all run.
import type { auto } from 'angular';
import { afterDigest, isDigesting } from '../angular/digest';
import { startQuietTimer } from '../angular/timers';

export interface Scheduler {
  whenIdle(callback: () => void): void;
  /** To be called whenever promise callbacks run. */
  noteActivity(): void;
}

/** For `$q`: at the end of the digest, which is started if none is running. */
export function createDigestScheduler($injector: auto.IInjectorService): Scheduler {
  const $rootScope = $injector.get('$rootScope');

  function whenIdle(callback: () => void): void {
    if (isDigesting($rootScope)) afterDigest($rootScope, callback);
    else $rootScope.$evalAsync(() => whenIdle(callback));
  }

  return { whenIdle, noteActivity() {} };
}

/** For `$$q`, where each step of a chain takes one timer tick: after a tick in which nothing ran. */
export function createTickScheduler($injector: auto.IInjectorService): Scheduler {
  let isActive = false;

  function whenIdle(callback: () => void): void {
    startQuietTimer($injector, () => {
      if (!isActive) return callback();
      isActive = false;
      whenIdle(callback);
    });
  }

  return {
    whenIdle,
    noteActivity() {
      isActive = true;
    },
  };
}
