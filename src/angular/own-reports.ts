// The errors and reports that AngularJS makes itself.
import { isErrorSaying } from '../support/values';
import { aroundCreation, type ServiceProvider } from './providers';
import { logsWhatCallbacksThrow } from './versions';

const BAD_DATA_ERROR = /^\[\$http:baddata]/;
const TEMPLATE_ERROR = /^\[\$(compile|templateRequest):tpload]/;
/** Each error of AngularJS has a code, and a link to its page. */
const OWN_ERROR = /^\[[\w$:]+] [^]*\/errors\.angularjs\.org\//;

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

/** `$templateRequest` logs its error before it rejects with it. Before 1.6 it only throws. */
export function isLoggedByAngular(reason: unknown): boolean {
  return !logsWhatCallbacksThrow && isErrorSaying(reason, TEMPLATE_ERROR);
}

/** A mistake that AngularJS has found, such as an unknown provider. A template that fails is a failed call. */
export function isAngularError(reason: unknown): boolean {
  return isErrorSaying(reason, OWN_ERROR) && !isErrorSaying(reason, TEMPLATE_ERROR);
}

/** What the default transform throws at broken JSON, in place of a `SyntaxError`, from 1.6.4. */
export function isBadDataError(thrown: unknown): boolean {
  return isErrorSaying(thrown, BAD_DATA_ERROR);
}
