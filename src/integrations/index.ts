// Connects the libraries that the app has loaded. None of them is created on our account.
import type { auto } from 'angular';
import { decorate, providerOf, realProviderOf, type ServiceProvider } from '../angular/providers';
import type { Reporter } from '../policy/reporting/reporter';
import type { Runtime } from '../policy/runtime';
import type { SetUp } from '../policy/set-up';
import type { TrackingHints } from '../policy/tracking-listener';
import { closeRawResponse } from './http-caches';
import { decorateResource, type ResourceProvider } from './ng-resource';
import { watchRoutes } from './ng-route';
import { decorateModal, makeOpeningSide, UI_BOOTSTRAP_PRESET } from './ui-bootstrap';
import { UI_ROUTER_PRESET, watchStateEvents } from './ui-router';
import {
  decorateResolve,
  decorateState,
  keepFailureOfSuperseded,
  silenceRouterConstant,
} from './ui-router-0';
import { discountRoutersCatch, guardRouter, isRouterWrapper, type Router } from './ui-router-1';
import { watchNativeRejections } from './watch-native';

export interface Libraries {
  /** To be called in the config phase, and again after it for the libraries that are listed after us. */
  decorateServices(): void;
  /** To be called once `$q` exists, and with it `$rootScope`. */
  watchRouters(runtime: Runtime, reporter: Reporter): void;
  /** To be called from the module's run block. */
  start(runtime: Runtime, reporter: Reporter): void;
}

export const LIBRARY_HINTS: TrackingHints = {
  rejectedAlone(branch) {
    silenceRouterConstant(branch);
    makeOpeningSide(branch);
  },
  catchStarts(caught) {
    discountRoutersCatch(caught);
    keepFailureOfSuperseded(caught);
  },
  wraps(source, wrapper) {
    closeRawResponse(source, wrapper.reason());
    return isRouterWrapper(source, wrapper.reason());
  },
};

export function connectLibraries({ provider, providers, runtimeOf }: SetUp): Libraries {
  const decorated = new Set<ServiceProvider>();
  let hasResolveService = false;
  provider.presets = { uiBootstrap: UI_BOOTSTRAP_PRESET, uiRouter: UI_ROUTER_PRESET };

  function decorateOnce(
    owner: ServiceProvider | undefined,
    decorator: (service: unknown, $injector: auto.IInjectorService) => unknown,
  ): void {
    if (!owner || decorated.has(owner)) return;
    decorated.add(owner);
    decorate(owner, decorator);
  }

  return {
    decorateServices() {
      const resources = realProviderOf<ResourceProvider>(providers, '$resource');
      decorateOnce(resources, ($resource, $injector) =>
        decorateResource($resource, runtimeOf($injector), resources!),
      );
      // Its name was $modal before 0.14.
      decorateOnce(
        realProviderOf(providers, '$uibModal') ?? realProviderOf(providers, '$modal'),
        decorateModal,
      );

      const states = realProviderOf(providers, '$state');
      if (!states || providerOf(providers, '$uiRouter')) return;
      decorateOnce(states, ($state, $injector) => decorateState($state, runtimeOf($injector)));
      decorateOnce(providerOf(providers, '$resolve'), ($resolve) => {
        hasResolveService = true;
        return decorateResolve($resolve);
      });
    },
    watchRouters(runtime, reporter) {
      const $rootScope = runtime.$injector.get('$rootScope');
      const router = realProviderOf<Router>(providers, '$uiRouter');
      if (realProviderOf(providers, '$route')) watchRoutes($rootScope);
      if (realProviderOf(providers, '$state')) watchStateEvents($rootScope);
      if (router) guardRouter(router, runtime, reporter);
    },
    start(runtime, reporter) {
      // A run block before ours may have begun to create `$state` before it could be decorated.
      if (hasResolveService) decorateState(runtime.$injector.get('$state'), runtime);
      if (runtime.settings.watchNative) watchNativeRejections(runtime, reporter);
    },
  };
}
