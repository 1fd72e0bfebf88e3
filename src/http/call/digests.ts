import type { auto } from 'angular';
import { afterDigest } from '../../angular/digest';

/** Knows which calls the app has made for the digest that is running, or is about to. */
export class Digests {
  private firstPlace = Infinity;

  constructor(private readonly $injector: auto.IInjectorService) {}

  noteCall(place: number): void {
    if (this.firstPlace < Infinity) return;
    this.firstPlace = place;
    afterDigest(this.$injector.get('$rootScope'), () => (this.firstPlace = Infinity));
  }

  isFresh(place: number): boolean {
    return place >= this.firstPlace;
  }
}
