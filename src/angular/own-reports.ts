// The "Possibly unhandled rejection" reports that AngularJS makes itself, from 1.6.
import { aroundCreation, type ServiceProvider } from './providers';

/** The twin of `$q` that runs callbacks from a timer, and starts no digest. */
export const DIGESTLESS_Q = '$$q';

/** The provider of `$q` or of its twin. */
export interface QProvider extends ServiceProvider {
  errorOnUnhandledRejections?: (enabled?: boolean) => boolean;
}

/** False only if the app has switched the reports off. */
export function wantsReports(provider: QProvider): boolean {
  return provider.errorOnUnhandledRejections?.() ?? true;
}

/** Creates the service with its own reports off. The provider keeps the value that the app gave it. */
export function muteOwnReports(provider: QProvider): void {
  aroundCreation(provider, (create) => {
    const enabled = wantsReports(provider);
    provider.errorOnUnhandledRejections?.(false);
    const service = create();
    provider.errorOnUnhandledRejections?.(enabled);
    return service;
  });
}
