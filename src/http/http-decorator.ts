import type { IHttpProvider, IHttpService, IPromise, IRequestConfig } from 'angular';
import { aroundCreation, realProviderOf, type ServiceProvider } from '../angular/providers';
import { hasLegacyHttpMethods } from '../angular/versions';
import type { Runtime } from '../policy/runtime';
import type { SetUp } from '../policy/set-up';
import { extend, isFunction, isObject, type Properties } from '../support/values';
import type { Send } from './call/call';
import { type CallSite, captureCallSite } from './call/call-site';
import { shareMembers } from './call/promise-members';
import { interceptorOf } from './registry';

const METHODS_WITHOUT_BODY = ['get', 'delete', 'head', 'jsonp'] as const;
const METHODS_WITH_BODY = ['post', 'put', 'patch'] as const;

export type HttpProvider = Pick<IHttpProvider, 'interceptors'>;

/** `config` is a copy, which the call may write on. */
type MakeCall = (send: Send, config: IRequestConfig, site: CallSite) => IPromise<unknown>;

type CreateHttp = (runtime: Runtime, provider: HttpProvider, create: () => IHttpService) => IHttpService;

export function decorateHttp({ providers, runtimeOf }: SetUp, createHttp: CreateHttp): void {
  const provider = realProviderOf<HttpProvider & ServiceProvider>(providers, '$http');
  if (!provider?.interceptors) return;
  aroundCreation<IHttpService>(provider, (create, $injector) => {
    const runtime = runtimeOf($injector);
    return guard(runtime, createHttp(runtime, provider, create));
  });
}

/** Without an interceptor of ours, `$http` is left as it is, except that `.success()` is followed. */
function guard(runtime: Runtime, $http: IHttpService): IHttpService {
  const interceptor = interceptorOf(runtime);
  // A decorator may have put a stand-in in its place.
  if (!isFunction($http) || !isObject($http.defaults)) return $http;
  if (!interceptor && !hasLegacyHttpMethods) return $http;

  const siteOf = interceptor ? captureCallSite : () => ({});
  return wrap($http, siteOf, (send, config, site) => {
    // $http has a good message of its own for a config that is no object.
    if (interceptor && isObject(config)) return interceptor.makeCall(send, config, site);
    const promise = send(config);
    return shareMembers(promise, promise, runtime.settings);
  });
}

/** The short methods go straight to the original `$http`, so each needs a wrapper of its own. */
function wrap($http: IHttpService, siteOf: typeof captureCallSite, makeCall: MakeCall): IHttpService {
  const shortMethods: Properties = {};
  METHODS_WITHOUT_BODY.forEach((method) => {
    const send: Send = (config) => $http[method](config.url, config);
    const entry = (url: string, config?: object): unknown =>
      makeCall(send, { ...config, method, url }, siteOf(entry));
    shortMethods[method] = entry;
  });
  METHODS_WITH_BODY.forEach((method) => {
    const send: Send = (config) => $http[method](config.url, config.data, config);
    const entry = (url: string, data: unknown, config?: object): unknown =>
      makeCall(send, { ...config, method, url, data }, siteOf(entry));
    shortMethods[method] = entry;
  });
  const entry = (config: IRequestConfig): unknown =>
    makeCall($http, isObject(config) ? copyOf(config) : config, siteOf(entry));
  return extend(entry, $http, shortMethods);
}

/** `$http` reads `headers` even if the config only inherits them. */
function copyOf(config: IRequestConfig): IRequestConfig {
  const { headers } = config;
  return { ...config, ...(headers && { headers }) };
}
