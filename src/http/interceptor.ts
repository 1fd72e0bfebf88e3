import type { IHttpInterceptor, IHttpResponse, IRequestConfig } from 'angular';
import type { HttpInterceptorOptions } from '../api/http';
import { isResponse, type Response } from '../errors/response';
import type { Runtime } from '../policy/runtime';
import { type Checked, checkInterceptorOptions } from './options';

export interface WatchedConfig extends IRequestConfig {
  /** Keeps the response for `onSuccess`, in case another interceptor goes on to replace it by its body. */
  qGuardOnResponse?: (response: Response) => void;
}

/** Keyed by the hook, so that a copy of the interceptor is still recognised. */
const optionsByHook = new WeakMap<object, Checked<HttpInterceptorOptions>>();

/**
 * The interceptor itself does only what depends on its place in the list. For the rest, its presence
 * switches on the decorator of `$http`, which has the caller's own config and sees each call end.
 */
export function httpInterceptor(runtime: Runtime, given?: HttpInterceptorOptions): IHttpInterceptor {
  const options = checkInterceptorOptions(given);

  const response: IHttpInterceptor['response'] = <Body>(received: IHttpResponse<Body>) => {
    if (!isResponse(received)) return received;
    const { qGuardOnResponse } = received.config as WatchedConfig;
    if (qGuardOnResponse) qGuardOnResponse(received);
    return runtime.log.callSafely(options.rejectIf, received) ? runtime.$q.reject(received) : received;
  };

  optionsByHook.set(response, options);
  return { response };
}

/** The options of an interceptor, if it is one of ours. */
export function optionsOf(interceptor: { response?: object }): Checked<HttpInterceptorOptions> | undefined {
  return optionsByHook.get(interceptor.response!);
}
