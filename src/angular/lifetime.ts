import type { auto } from 'angular';
import { noop } from '../support/values';
import { mockKeepsApps } from './versions';

/** `end` runs when the app is destroyed. Where ngMock never does that, it runs when the next spec's app starts. */
type EndWithApp = ($injector: auto.IInjectorService, end: () => void) => void;

/** For one thing that each app adds to the page, so that the thousands of apps of a test suite pile nothing up. */
export function createLifetime(): EndWithApp {
  let endPrevious = noop;
  return ($injector, end) => {
    $injector.get('$rootScope').$on('$destroy', end);
    if (!mockKeepsApps || !$injector.get<{ isMock?: boolean }>('$browser').isMock) return;
    endPrevious();
    endPrevious = end;
  };
}
