// How the rest of the module finds the interceptor, without bringing it into a build.
import type { IHttpInterceptor, IPromise, IRequestConfig } from 'angular';
import type { Runtime } from '../policy/runtime';
import type { Send } from './call/call';
import type { CallSite } from './call/call-site';
import type { InterceptorOptions } from './options';

/** All our interceptors of one injector, as one. */
export interface Interceptor {
  readonly options: InterceptorOptions;
  /** Stands next to the backend. */
  readonly backEdge: IHttpInterceptor;
  makeCall(send: Send, config: IRequestConfig, site: CallSite): IPromise<unknown>;
  stopResending(): void;
  /** To be called before any code of the app's gets the answer. Only the first call for each answer counts. */
  noteFailedAnswer(headers: unknown): void;
}

const interceptors = new WeakMap<Runtime, Interceptor>();

/** Gives nothing until `$http` exists, or if it has no interceptor of ours. */
export function interceptorOf(runtime: Runtime): Interceptor | undefined {
  return interceptors.get(runtime);
}

export function register(runtime: Runtime, interceptor: Interceptor): void {
  interceptors.set(runtime, interceptor);
}
