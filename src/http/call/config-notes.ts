// Notes that travel in a request's config. Each is a function, so that it survives `angular.copy`.
import type { IRequestConfig } from 'angular';
import type { Response } from '../../errors/response';
import type { CallSite } from './call-site';

/** What a library that calls `$http` for the app says about the call. */
export interface Caller {
  readonly site: CallSite;
  /** It writes on the reason that it gets. So it gets the response, and passes on the call's reason itself. */
  readonly needsResponse: boolean;
}

export interface NotedConfig extends IRequestConfig {
  $$qGuardCaller?: () => Caller;
  /** The config that `$http` made. It takes the transforms from this one, even if an interceptor has made a copy. */
  $$qGuardOriginal?: () => NotedConfig;
  /** Keeps an attempt's response, in case another interceptor goes on to replace it. */
  $$qGuardKeep?: (response: Response, hasFailed: boolean) => void;
}

export function keepResponse(response: Response, hasFailed: boolean): void {
  const config: NotedConfig = response.config;
  config.$$qGuardKeep?.(response, hasFailed);
}
