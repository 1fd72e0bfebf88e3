import type { auto, Injectable } from 'angular';

export interface ServiceProvider {
  $get: unknown;
}

/** Runs code around the creation of a service: by then, every config block has had its say. */
export function aroundCreation<Service>(
  provider: ServiceProvider,
  around: (create: () => Service, $injector: auto.IInjectorService) => Service,
): void {
  const create = provider.$get as Injectable<() => Service>;
  provider.$get = [
    '$injector',
    ($injector: auto.IInjectorService) => around(() => $injector.invoke(create, provider), $injector),
  ];
}
