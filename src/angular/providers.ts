import type { auto, Injectable } from 'angular';
import { isPlainObject, keysOf } from '../support/values';

export interface ServiceProvider {
  $get: unknown;
}

/** The injector of the config phase, whose services are the providers. */
export type Providers = auto.IInjectorService;

export function providerOf<Provider extends ServiceProvider>(
  providers: Providers,
  name: string,
): Provider | undefined {
  return providers.has(name + 'Provider') ? providers.get<Provider>(name + 'Provider') : undefined;
}

/** Gives nothing if a spec has put a stand-in there, by `$provide.value`, `factory` or `service`. */
export function realProviderOf<Provider extends ServiceProvider>(
  providers: Providers,
  name: string,
): Provider | undefined {
  const provider = providerOf<Provider>(providers, name);
  const isStandIn = isPlainObject(provider) && keysOf(provider).length === 1;
  return isStandIn ? undefined : provider;
}

/** Runs code around the creation of a service: by then, every config block has had its say. */
export function aroundCreation<Service>(
  provider: ServiceProvider | undefined,
  around: (create: () => Service, $injector: auto.IInjectorService) => Service,
): void {
  if (!provider) return;
  const create = provider.$get as Injectable<() => Service>;
  provider.$get = [
    '$injector',
    ($injector: auto.IInjectorService) => around(() => $injector.invoke(create, provider), $injector),
  ];
}

/** As `$provide.decorator`, but it also works once the config phase is over. */
export function decorate<Service>(
  provider: ServiceProvider | undefined,
  decorator: (service: Service, $injector: auto.IInjectorService) => Service,
): void {
  aroundCreation<Service>(provider, (create, $injector) => decorator(create(), $injector));
}
