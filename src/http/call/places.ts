import type { auto } from 'angular';
import { afterDigest } from '../../angular/digest';
import { nextMoment } from '../../tracking';

/** Knows which calls the app has made for the digest that is running, or is about to, and which it has stopped. */
export interface Places {
  noteCall(place: number): void;
  isFresh(place: number): boolean;
  /** `$q.stopResending()`. */
  stop(): void;
  isStopped(place: number): boolean;
}

export function createPlaces($injector: auto.IInjectorService): Places {
  let firstPlace = Infinity;
  let stoppedAt = 0;
  return {
    noteCall(place) {
      if (firstPlace < Infinity) return;
      firstPlace = place;
      afterDigest($injector.get('$rootScope'), () => (firstPlace = Infinity));
    },
    isFresh: (place) => place >= firstPlace,
    stop: () => void (stoppedAt = nextMoment()),
    isStopped: (place) => place < stoppedAt,
  };
}
