// `$http` does not say that an answer is from its cache. But no server answers within the digest that asked.
import type { auto, IRequestConfig } from 'angular';
import { afterDigest } from '../../angular/digest';
import type { Response } from '../../errors/response';

const justAsked = new WeakMap<IRequestConfig, boolean>();

/** To be called just before a request goes to the cache or the backend. */
export function watchForCacheHit($injector: auto.IInjectorService, config: IRequestConfig): void {
  if (!(config.cache ?? $injector.get('$http').defaults?.cache)) return;
  justAsked.set(config, true);
  afterDigest($injector.get('$rootScope'), () => justAsked.delete(config));
}

export function isCacheHit({ config }: Response): boolean {
  return justAsked.has(config);
}
