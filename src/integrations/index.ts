// Connects the libraries that the app has loaded. None of them is created on our account.
import type { auto } from 'angular';
import {
  decorate,
  providerOf,
  type Providers,
  realProviderOf,
  type ServiceProvider,
} from '../angular/providers';
import type { Part, TrackingHints } from '../policy/part';
import type { Reporter } from '../policy/reporting/reporter';
import type { Runtime } from '../policy/runtime';
import type { Callback } from '../support/values';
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

class Libraries {
  private readonly decorated = new Set<ServiceProvider>();
  private hasResolveService = false;

  constructor(
    private readonly providers: Providers,
    private readonly runtimeOf: ($injector: auto.IInjectorService) => Runtime,
  ) {}

  /** To be called in the config phase, and again after it for the libraries that are listed after us. */
  decorateServices(): void {
    const { providers, runtimeOf } = this;
    const resources = realProviderOf<ResourceProvider>(providers, '$resource');
    if (resources)
      this.decorateOnce<Callback>(resources, ($resource, $injector) =>
        decorateResource($resource, runtimeOf($injector), resources),
      );

    // Its name was $modal before 0.14.
    this.decorateOnce(
      realProviderOf(providers, '$uibModal') ?? realProviderOf(providers, '$modal'),
      decorateModal,
    );

    const states = realProviderOf(providers, '$state');
    if (!states || providerOf(providers, '$uiRouter')) return;
    this.decorateOnce(states, ($state, $injector) => decorateState($state, runtimeOf($injector)));
    this.decorateOnce(providerOf(providers, '$resolve'), ($resolve) => {
      this.hasResolveService = true;
      return decorateResolve($resolve);
    });
  }

  /** To be called once `$q` exists, and with it `$rootScope`. */
  watchRouters(runtime: Runtime, reporter: Reporter): void {
    const { providers } = this;
    const $rootScope = runtime.$injector.get('$rootScope');
    const router = realProviderOf<Router>(providers, '$uiRouter');
    if (realProviderOf(providers, '$route')) watchRoutes($rootScope);
    if (realProviderOf(providers, '$state')) watchStateEvents($rootScope);
    if (router) guardRouter(router, runtime, reporter);
  }

  /** A run block before ours may have begun to create `$state` before it could be decorated. */
  catchUp(runtime: Runtime): void {
    if (this.hasResolveService) decorateState(runtime.$injector.get('$state'), runtime);
  }

  private decorateOnce<Service>(
    provider: ServiceProvider | undefined,
    decorator: (service: Service, $injector: auto.IInjectorService) => Service,
  ): void {
    if (!provider || this.decorated.has(provider)) return;
    this.decorated.add(provider);
    decorate(provider, decorator);
  }
}

const HINTS: TrackingHints = {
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

export const LIBRARIES: Part = {
  hints: HINTS,
  setUp({ provider, providers, runtimeOf }) {
    const libraries = new Libraries(providers, runtimeOf);
    provider.presets = { uiBootstrap: UI_BOOTSTRAP_PRESET, uiRouter: UI_ROUTER_PRESET };
    libraries.decorateServices();
    return {
      configured: () => libraries.decorateServices(),
      tracking: (runtime, reporter) => libraries.watchRouters(runtime, reporter),
      started(runtime, reporter) {
        libraries.catchUp(runtime);
        if (runtime.settings.watchNative) watchNativeRejections(runtime, reporter);
      },
    };
  },
};
