import type { auto, IRootScopeService } from 'angular';
import type { HandledLateEvent, LogThrown, UnhandledEvent } from '../api/rejections';
import type { Browser } from '../internals';
import { extend } from '../support/values';
import type { Test } from './matchers';

/** What `qGuardProvider` was told, with the defaults filled in. */
export interface Settings {
  ignored: Test[];
  logUnhandled: boolean;
  logThrown: LogThrown;
  grace: number | false;
  watchNative: boolean;
  traceOrigins: boolean;
}

export type Listener<Event> = (event: Event) => unknown;

/** The settings, services and listeners of one injector. */
export interface Policy extends Settings {
  readonly $injector: auto.IInjectorService;
  readonly $rootScope: IRootScopeService;
  readonly $browser: Browser;
  readonly unhandledListeners: Set<Listener<UnhandledEvent>>;
  readonly lateListeners: Set<Listener<HandledLateEvent>>;
  /** How many reports, each with a digest of its own, led to the digest that is running. */
  round: number;
  /** What `$exceptionHandler` threw, until the digest passes it on. */
  escaped?: { thrown: unknown };
}

export function createPolicy($injector: auto.IInjectorService, settings: Settings): Policy {
  return extend(settings, {
    $injector,
    $rootScope: $injector.get('$rootScope'),
    $browser: $injector.get<Browser>('$browser'),
    unhandledListeners: new Set<never>(),
    lateListeners: new Set<never>(),
    round: 0,
  });
}
