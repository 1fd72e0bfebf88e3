import type { IHttpInterceptor, IHttpProvider, IHttpService, IPromise, IRequestConfig } from 'angular';
import { hasLegacyHttpMethods } from '../angular/versions';
import type { Runtime } from '../policy/runtime';
import { extend, isFunction, isObject, isString, type Properties } from '../support/values';
import type { Send } from './call/call';
import { type CallSite, captureCallSite } from './call/call-site';
import { FRONT_EDGE } from './edge-interceptors';
import { interceptorOf, startInterceptor } from './interceptor';
import { optionsOf } from './http-interceptor';
import { mergeOptions } from './options';
import { shareMembers } from './call/promise-members';

const METHODS_WITHOUT_BODY = ['get', 'delete', 'head', 'jsonp'] as const;
const METHODS_WITH_BODY = ['post', 'put', 'patch'] as const;

const EDGE_COUNT = 2;

export type HttpProvider = Pick<IHttpProvider, 'interceptors'>;

/** `config` is a copy, which the call may write on. */
type MakeCall = (send: Send, config: IRequestConfig, site: CallSite) => IPromise<unknown>;

/** Without an interceptor of ours, `$http` is left as it is, except that `.success()` is followed. */
export function createHttp(
  runtime: Runtime,
  provider: HttpProvider,
  create: () => IHttpService,
): IHttpService {
  const $http = createWithEdges(runtime, provider, create);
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

/** If the app lists an interceptor of ours, this starts it, and puts one more at each end of the list. */
function createWithEdges(
  runtime: Runtime,
  { interceptors }: HttpProvider,
  create: () => IHttpService,
): IHttpService {
  const { $injector } = runtime;
  const factories = interceptors.slice();

  // Which interceptor comes first depends on the options, so the first factory that $http calls creates them all.
  let instances: IHttpInterceptor[] | undefined;
  function createAll(): IHttpInterceptor[] {
    const created = factories.map((factory) =>
      isString(factory) ? $injector.get<IHttpInterceptor>(factory) : $injector.invoke(factory),
    );
    const ours = created.map(optionsOf).filter((options) => !!options);
    if (!ours.length) return created;
    return [FRONT_EDGE, ...created, startInterceptor(runtime, mergeOptions(ours)).backEdge];
  }

  // $http holds on to this very array, so it is changed in place, and put back afterwards.
  for (let index = 0; index < factories.length + EDGE_COUNT; index++)
    interceptors[index] = () => (instances ??= createAll())[index] ?? {};
  try {
    return create();
  } finally {
    interceptors.splice(0, interceptors.length, ...factories);
  }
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
    makeCall($http, isObject(config) ? { ...config } : config, siteOf(entry));
  return extend(entry, $http, shortMethods);
}
