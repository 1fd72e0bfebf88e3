import type { IHttpInterceptor, IHttpResponse, IRequestConfig } from 'angular';
import type { HttpInterceptorOptions } from '../api/http';
import { callSafely } from '../rejections/logging';
import { isResponse, type Response } from '../responses/response';
import type { Runtime } from '../runtime';
import { type Checked, checkInterceptorOptions } from './options';

export interface WitnessedConfig extends IRequestConfig {
  /** Keeps the response for `onSuccess`, in case another interceptor goes on to replace it by its body. */
  qGuardWitness?: (response: Response) => void;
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
    const { qGuardWitness } = received.config as WitnessedConfig;
    if (qGuardWitness) qGuardWitness(received);
    return callSafely(runtime, options.rejectIf, received) ? runtime.$q.reject(received) : received;
  };

  optionsByHook.set(response, options);
  return { response };
}

/** The options of an interceptor, if it is one of ours. */
export function optionsOf(interceptor: { response?: object }): Checked<HttpInterceptorOptions> | undefined {
  return optionsByHook.get(interceptor.response!);
}
