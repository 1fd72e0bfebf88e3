import type { IHttpInterceptor, IHttpProvider, IHttpService, IRequestConfig } from 'angular';
import { hasLegacyHttpMethods } from '../angular/versions';
import type { HttpInterceptorOptions } from '../api/http';
import { hasBrokenBody } from '../errors/broken-body';
import type { Runtime } from '../policy/runtime';
import { extend, isObject, isString, type Properties } from '../support/values';
import { type Call, createGuardedCall, type Send } from './guarded-call';
import { optionsOf } from './interceptor';
import { addLegacyMethods } from './legacy-methods';
import type { Checked } from './options';

const METHODS_WITHOUT_BODY = ['get', 'delete', 'head', 'jsonp'] as const;
const METHODS_WITH_BODY = ['post', 'put', 'patch'] as const;

export type HttpProvider = Pick<IHttpProvider, 'interceptors'> & { useLegacyPromiseExtensions?(): boolean };

/** Without an interceptor of ours, `$http` is left as it is, except that `.success()` is followed. */
export function createHttp(
  runtime: Runtime,
  provider: HttpProvider,
  create: () => IHttpService,
): IHttpService {
  const { $injector } = runtime;
  const { interceptors } = provider;
  const factories = interceptors.slice();
  let options: Checked<HttpInterceptorOptions> | undefined;

  // $http holds on to this very array, so it is changed in place, and put back afterwards.
  factories.forEach((factory, index) => {
    interceptors[index] = () => {
      const interceptor = isString(factory)
        ? $injector.get<IHttpInterceptor>(factory)
        : $injector.invoke(factory);
      if (optionsOf(interceptor)) options = extend({}, options, optionsOf(interceptor));
      return interceptor;
    };
  });
  // The last is next to the backend, so that no interceptor takes a broken 2xx for a success.
  interceptors.push((): IHttpInterceptor =>
    options
      ? { response: (response) => (hasBrokenBody(response) ? runtime.$q.reject(response) : response) }
      : {},
  );
  const $http = create();
  extend(interceptors, factories).pop();

  const guardedCall = options && createGuardedCall(runtime, options, $http.defaults);
  const hasLegacyMethods =
    hasLegacyHttpMethods && (!provider.useLegacyPromiseExtensions || provider.useLegacyPromiseExtensions());
  if (!guardedCall && !hasLegacyMethods) return $http;

  return wrap($http, (send, config) => {
    // $http has a good message of its own for a config that is no object.
    const promise = guardedCall && isObject(config) ? guardedCall(send, config) : send(config);
    return hasLegacyMethods ? addLegacyMethods(promise, config) : promise;
  });
}

/** The short methods go straight to the original `$http`, so each needs a wrapper of its own. */
function wrap($http: IHttpService, call: Call): IHttpService {
  const shortMethods: Properties = {};
  METHODS_WITHOUT_BODY.forEach((method) => {
    const send: Send = (config) => $http[method](config.url, config);
    shortMethods[method] = (url: string, config?: object) => call(send, extend({}, config, { method, url }));
  });
  METHODS_WITH_BODY.forEach((method) => {
    const send: Send = (config) => $http[method](config.url, config.data, config);
    shortMethods[method] = (url: string, data: unknown, config?: object) =>
      call(send, extend({}, config, { method, url, data }));
  });
  return extend((config: IRequestConfig) => call($http, config), $http, shortMethods);
}
