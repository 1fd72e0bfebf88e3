import type { auto } from 'angular';
import { afterDigest } from '../../angular/digest';
import { nextMoment } from '../../tracking';

/** Knows which calls the app has made for the digest that is running, or is about to, and which it has stopped. */
export class Places {
  private firstPlace = Infinity;
  private stoppedAt = 0;

  constructor(private readonly $injector: auto.IInjectorService) {}

  noteCall(place: number): void {
    if (this.firstPlace < Infinity) return;
    this.firstPlace = place;
    afterDigest(this.$injector.get('$rootScope'), () => (this.firstPlace = Infinity));
  }

  isFresh(place: number): boolean {
    return place >= this.firstPlace;
  }

  /** `$q.stopResending()`. */
  stop(): void {
    this.stoppedAt = nextMoment();
  }

  isStopped(place: number): boolean {
    return place < this.stoppedAt;
  }
}
