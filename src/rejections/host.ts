import { version } from 'angular';
import { aroundCreation, type ServiceProvider } from '../support/providers';

/** 1.6 began to report unhandled rejections, and stopped logging whatever a callback throws. */
export const hostLogsThrown = version.minor < 6;

/** `$qProvider`, or the provider of its digestless twin. */
export interface QProvider extends ServiceProvider {
  /** From 1.6. */
  errorOnUnhandledRejections(enabled?: boolean): boolean;
}

export function hostLogsUnhandled(provider: QProvider): boolean {
  return hostLogsThrown || provider.errorOnUnhandledRejections();
}

/** Creates the service with its own reports off. The provider keeps the value that the app gave it. */
export function muteHostReports(provider: QProvider): void {
  if (hostLogsThrown) return;
  aroundCreation(provider, (create) => {
    const enabled = provider.errorOnUnhandledRejections();
    provider.errorOnUnhandledRejections(false);
    const service = create();
    provider.errorOnUnhandledRejections(enabled);
    return service;
  });
}
