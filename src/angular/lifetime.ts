import type { auto } from 'angular';
import { noop } from '../support/values';
import { mockKeepsApps } from './versions';

/** Ends something that each app adds to the page, so that the thousands of apps of a test suite pile nothing up. */
export class Lifetime {
  private endPrevious = noop;

  /** `end` runs when the app is destroyed. Where ngMock never does that, it runs when the next spec's app starts. */
  endWithApp($injector: auto.IInjectorService, end: () => void): void {
    $injector.get('$rootScope').$on('$destroy', end);
    if (!mockKeepsApps || !$injector.get<{ isMock?: boolean }>('$browser').isMock) return;
    this.endPrevious();
    this.endPrevious = end;
  }
}
