import type { IHttpProviderDefaults, IPromise, IRequestConfig } from 'angular';
import type { HttpInterceptorOptions } from '../api/http';
import { tolerate } from '../errors/broken-body';
import { HttpError } from '../errors/http-error';
import { isResponse, type Response } from '../errors/response';
import type { Runtime } from '../policy/runtime';
import { extend } from '../support/values';
import type { WatchedConfig } from './interceptor';
import { type Checked, checkRequestOptions } from './options';
import { failCall, isOpenFailure } from './outcome';
import { createReauthentication, type Renew } from './reauthentication';
import { copyRequest } from './request-copy';
import { planRetries, waitBeforeRetry } from './retry-plan';
import { waitToResend } from './waiting';

const UNAUTHORIZED = 401;

/** Sends a request once, through every interceptor. */
export type Send = (config: IRequestConfig) => IPromise<unknown>;

export type Call = (send: Send, config: IRequestConfig) => IPromise<unknown>;

/** One call, from the app's point of view: it spans all attempts, and lies outside every interceptor. */
export function createGuardedCall(
  runtime: Runtime,
  options: Checked<HttpInterceptorOptions>,
  defaults: IHttpProviderDefaults,
): Call {
  const { $q } = runtime;
  const reauthentication = options.reauthenticate && createReauthentication(runtime, options.reauthenticate);
  let pending = 0;

  return (send, config) => {
    const guard = checkRequestOptions(config.guard);
    const plan = planRetries(options.retry, guard.retry);
    const original = plan || reauthentication ? copyRequest(config) : config;
    let attempts = 0;
    let retries = 0;
    let lastResponse: Response | undefined;
    let mayReplay = guard.reauthenticate !== false;

    function attempt(): IPromise<unknown> {
      const renew = mayReplay && reauthentication && reauthentication();
      const fresh: WatchedConfig = extend(
        { transformResponse: defaults.transformResponse },
        attempts++ ? copyRequest(original) : config,
      );
      fresh.transformResponse = tolerate(fresh.transformResponse);
      if (options.onSuccess) fresh.qGuardOnResponse = (response) => (lastResponse = response);
      return send(fresh).then(
        undefined,
        (reason: unknown) => (isOpenFailure(reason) && recover(reason, renew)) || $q.reject(reason),
      );
    }

    function recover(response: Response, renew: Renew | false | undefined): IPromise<unknown> | undefined {
      const resendAfter = (wait: number | IPromise<boolean>): IPromise<unknown> =>
        waitToResend(runtime, response, wait).then((goesOn) => (goesOn ? attempt() : $q.reject(response)));

      if (renew && response.status === UNAUTHORIZED) {
        mayReplay = false;
        return resendAfter(renew(new HttpError(response, attempts)));
      }
      const delay = plan && waitBeforeRetry(plan, response, ++retries);
      if (delay === undefined) return undefined;
      runtime.log.callSafely(plan!.onRetry, {
        reason: new HttpError(response, attempts),
        attempt: attempts,
        delay,
      });
      return resendAfter(delay);
    }

    function count(change: number): void {
      if (!guard.background) runtime.log.callSafely(options.onPendingChange, (pending += change));
    }

    const result = attempt().then(
      (value) => {
        count(-1);
        runtime.log.callSafely(
          options.onSuccess,
          (!isResponse(value) && lastResponse) || (value as Response),
        );
        return value;
      },
      (reason: unknown) => {
        count(-1);
        return isOpenFailure(reason)
          ? failCall(runtime, options, reason, attempts, guard.silent)
          : $q.reject(reason);
      },
    );
    // Only now, because $http throws at a bad config.
    count(1);
    return result;
  };
}
