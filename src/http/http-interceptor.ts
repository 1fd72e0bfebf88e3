import type { IHttpInterceptor, IHttpResponse } from 'angular';
import type { HttpInterceptorOptions } from '../api/http';
import { isResponse } from '../errors/response';
import type { Runtime } from '../policy/runtime';
import { isObject } from '../support/values';
import { keepResponse } from './call/attempt';
import { interceptorOf } from './registry';
import { resolveInterceptorOptions, type InterceptorOptions } from './options';
import { isTemplate } from './call/templates';

/** Keyed by the hook, so that a copy of the interceptor is still recognised. */
const optionsByHook = new WeakMap<object, InterceptorOptions>();

/**
 * The interceptor itself does only what depends on its place in the list. For the rest, its presence
 * switches on the decorator of `$http`, which has the caller's own config and sees each call end.
 */
export function httpInterceptor(runtime: Runtime, given?: HttpInterceptorOptions): IHttpInterceptor {
  const options = resolveInterceptorOptions(given);

  const response: IHttpInterceptor['response'] = <Body>(received: IHttpResponse<Body>) => {
    if (!isResponse(received) || isTemplate(runtime.$injector, received.config)) return received;
    const isRefused = !!runtime.log.callSafely(options.rejectIf, received);
    keepResponse(received, isRefused);
    if (isRefused) interceptorOf(runtime)?.noteFailedAnswer(received.headers);
    return isRefused ? runtime.$q.reject(received) : received;
  };

  optionsByHook.set(response, options);
  return { response };
}

/** The options of an interceptor, if it is one of ours. */
export function optionsOf(interceptor: unknown): InterceptorOptions | undefined {
  return isObject(interceptor) && isObject(interceptor.response)
    ? optionsByHook.get(interceptor.response)
    : undefined;
}

export function stopResending(runtime: Runtime): void {
  interceptorOf(runtime)?.stopResending();
}
