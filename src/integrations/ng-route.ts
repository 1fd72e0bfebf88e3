import type { IRootScopeService } from 'angular';
import { countListeners } from '../angular/digest';
import { isSame } from '../support/values';
import { nextMoment, runningCatch } from '../tracking';
import { isFault, leaveToPolicy, reopenIfOlder } from './routers';

const ERROR_EVENT = '$routeChangeError';

/** ngRoute catches a failed resolve, and broadcasts it from that very catch. */
export function watchRoutes($rootScope: IRootScopeService): void {
  let routeBeganAt = 0;
  $rootScope.$on('$routeChangeStart', () => (routeBeganAt = nextMoment()));

  $rootScope.$on(ERROR_EVENT, (_event, _next, _previous, reason: unknown) => {
    const caught = runningCatch();
    const appListens = countListeners($rootScope, ERROR_EVENT) > 1;
    if (appListens || !caught || !isSame(caught.source.reason(), reason)) return;
    const failure = caught.source.failure();
    if (!isFault(failure, reason)) return;
    leaveToPolicy(caught);
    reopenIfOlder(failure, routeBeganAt);
  });
}
