// The two interceptors that stand at the ends of the app's list.
import type { IHttpInterceptor } from 'angular';
import { hasBrokenBody } from '../errors/broken-body';
import { isResponse, type Response } from '../errors/response';
import { isObject } from '../support/values';
import { isCacheHit, watchForCacheHit } from './telling/cache-hits';
import { keepResponse, type NotedConfig } from './call/config-notes';
import type { Interceptor } from './interceptor';
import { endTimeLimit, limitTime } from './call/time-limit';
import { restoreTransforms, tolerateBrokenBody } from './call/transforms';

/** Has a request before every other interceptor. */
export const FRONT_INTERCEPTOR: IHttpInterceptor = {
  request(config: NotedConfig) {
    config.$$qGuardOriginal = () => config;
    return config;
  },
};

/** Stands next to the backend: it has a request after every other interceptor, and its answer before. */
export function createBackendInterceptor(interceptor: Interceptor): IHttpInterceptor {
  const { runtime, options, outages } = interceptor;
  const { $q, $injector } = runtime;

  function noteAnswer(response: Response, hasFailed: boolean): void {
    // The oldest AngularJS runs no transform on an empty body.
    restoreTransforms(response.config);
    endTimeLimit(response.config);
    keepResponse(response, hasFailed);
    if (hasFailed) interceptor.noteFailedAnswer(response.headers);
    if (outages?.hasAny() && !isCacheHit(response)) outages.noteAnswer(response);
  }

  return {
    request(config: NotedConfig) {
      if (!isObject(config)) return config;
      const original = config.$$qGuardOriginal?.() ?? config;
      delete config.$$qGuardOriginal;
      if (options.timeout) limitTime(runtime, config, options.timeout);
      tolerateBrokenBody(original, (headers, hasFailed) => {
        endTimeLimit(config);
        if (hasFailed) interceptor.noteFailedAnswer(headers);
      });
      if (outages?.hasAny()) watchForCacheHit($injector, config);
      return config;
    },
    response(response) {
      const hasFailed = hasBrokenBody(response);
      noteAnswer(response, hasFailed);
      return hasFailed ? $q.reject(response) : response;
    },
    responseError(reason: unknown) {
      if (isResponse(reason)) noteAnswer(reason, true);
      return $q.reject(reason);
    },
  };
}
