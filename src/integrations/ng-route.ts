import type { IRootScopeService } from 'angular';
import { countListeners } from '../angular/digest';
import { isSame, noop } from '../support/values';
import { runningCatch } from '../tracking';
import { isFault } from './routers';

const ERROR_EVENT = '$routeChangeError';

/** ngRoute catches a failed resolve, and broadcasts it from that very handler. */
export function watchRoutes($rootScope: IRootScopeService): void {
  $rootScope.$on(ERROR_EVENT, (_event, _next, _previous, reason: unknown) => {
    const handler = runningCatch();
    const appListens = countListeners($rootScope, ERROR_EVENT) > 1;
    if (appListens || !handler || !isSame(handler.source.reason(), reason)) return;
    if (!isFault(handler.source.failure(), reason)) return;

    // The router has told nobody, so the failure gets a loose end in place of that catch.
    handler.passOn();
    handler.source.promise().then(noop);
  });
}
