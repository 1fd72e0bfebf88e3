// `qGuardProvider.http`.
import type { auto, IHttpInterceptor, IHttpProvider, Injectable, IQService } from 'angular';
import type { Http, HttpInterceptorOptions } from '../api/http';
import type { SetUp } from '../policy/set-up';
import { check, OBJECT } from '../support/checks';
import { isArray, isFunction } from '../support/values';
import { resolveInterceptorOptions } from './options';

export function addHttpSetter({ provider, providers }: SetUp): void {
  provider.http = (given?: HttpInterceptorOptions | Injectable<() => HttpInterceptorOptions>) => {
    const isInjectable = isFunction(isArray(given) ? given[given.length - 1] : given);
    // A mistake shows here, and not where `$http` is first needed.
    if (!isInjectable) resolveInterceptorOptions(given as HttpInterceptorOptions);

    function create($q: IQService & Http, $injector: auto.IInjectorService): IHttpInterceptor {
      const options: unknown = isInjectable
        ? $injector.invoke(given as Injectable<() => unknown>)
        : (given ?? {});
      check('the options of qGuardProvider.http', options, OBJECT);
      return $q.httpInterceptor(options as HttpInterceptorOptions);
    }
    providers.get<IHttpProvider>('$httpProvider').interceptors.push(['$q', '$injector', create]);
    return provider;
  };
}
