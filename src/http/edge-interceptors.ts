// The two interceptors that stand at the ends of the app's list.
import type { IHttpInterceptor, IQService } from 'angular';
import { hasBrokenBody } from '../errors/broken-body';
import { isResponse } from '../errors/response';
import { isObject } from '../support/values';
import { keepResponse, type NotedConfig } from './config-notes';
import { restoreTransforms, tolerateBrokenBody } from './transforms';

/** Has a request before every other interceptor. */
export const FRONT_INTERCEPTOR: IHttpInterceptor = {
  request(config: NotedConfig) {
    config.$$qGuardOriginal = () => config;
    return config;
  },
};

/** Stands next to the backend: it has a request after every other interceptor, and its answer before. */
export function createBackendInterceptor($q: IQService): IHttpInterceptor {
  return {
    request(config: NotedConfig) {
      if (!isObject(config)) return config;
      const original = config.$$qGuardOriginal?.() ?? config;
      delete config.$$qGuardOriginal;
      tolerateBrokenBody(original);
      return config;
    },
    response(response) {
      // The oldest AngularJS runs no transform on an empty body.
      restoreTransforms(response.config);
      const hasFailed = hasBrokenBody(response);
      keepResponse(response, hasFailed);
      return hasFailed ? $q.reject(response) : response;
    },
    responseError(reason: unknown) {
      if (isResponse(reason)) {
        restoreTransforms(reason.config);
        keepResponse(reason, true);
      }
      return $q.reject(reason);
    },
  };
}
