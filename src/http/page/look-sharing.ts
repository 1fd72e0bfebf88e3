// If each of a thousand failures read each of a thousand messages, the page would freeze.
import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';
import { SHOWING_TIME } from '../../policy/reporting/waiting';
import type { Look } from './look';

/** A look at no more messages than this is never shared, since a shared look may be out of date. */
const FEW_MESSAGES = 40;
/** So many other looks may be taken within the time that one failure waits. */
const LOOK_LIMIT = 5;

export interface LookSharing {
  /** The latest look if that has to do. It is younger than any failure whose wait is over. */
  shared(): Look | undefined;
  offer(look: Look): void;
}

export function createLookSharing($injector: auto.IInjectorService): LookSharing {
  let latest: Look | undefined;
  let sincePeriod = (): number => Infinity;
  let looksLeft = 0;
  return {
    shared() {
      if (!latest) return undefined;
      if (sincePeriod() >= SHOWING_TIME) {
        // A flood that goes on gets one look for each period.
        looksLeft = looksLeft < 0 && sincePeriod() < 3 * SHOWING_TIME ? 1 : LOOK_LIMIT;
        sincePeriod = startStopwatch($injector);
      }
      return --looksLeft < 0 ? latest : undefined;
    },
    offer(look) {
      latest = look.cost > FEW_MESSAGES ? look : undefined;
    },
  };
}
