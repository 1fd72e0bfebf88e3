// `$templateRequest`, `ng-include` and the routers fetch templates through `$http`, even cached ones.
import type { auto, IRequestConfig } from 'angular';
import { isObject } from '../../support/values';

export function isTemplate($injector: auto.IInjectorService, { cache }: IRequestConfig): boolean {
  return isObject(cache) && (cache as object) === $injector.get('$templateCache');
}

export function isCachedTemplate($injector: auto.IInjectorService, config: IRequestConfig): boolean {
  // The URL may be a trusted value from $sce.
  return (
    isTemplate($injector, config) && $injector.get('$templateCache').get(String(config.url)) !== undefined
  );
}
