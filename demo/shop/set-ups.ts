import type { IHttpProvider, IQService, IRootScopeService } from 'angular';
import type { App } from '../page/types';

interface Page extends IRootScopeService {
  toasts: string[];
}

export const SET_UPS: Record<string, App> = {
  stock: { title: 'Stock AngularJS', modules: [], configure() {} },

  classic: {
    title: 'A classic toast',
    modules: [],
    configure($httpProvider: IHttpProvider) {
      $httpProvider.interceptors.push(($q: IQService, $rootScope: Page) => ({
        responseError(response) {
          $rootScope.toasts.push(response.data?.message ?? 'The request failed.');
          return $q.reject(response);
        },
      }));
    },
  },

  // Where an app stands at the end of docs/adoption.md.
  guarded: {
    title: 'With qGuard',
    modules: ['qGuard'],
    configure($httpProvider: IHttpProvider) {
      $httpProvider.interceptors.push(($q: IQService, $rootScope: Page) =>
        $q.httpInterceptor({
          onUnhandled: (error) => $rootScope.toasts.push(error.message),
          shownIn: '.error, .alert-danger',
        }),
      );
    },
  },

  // Where an app stands that has just added the module.
  adopting: {
    title: 'Find this shop’s selectors with the inspector',
    modules: ['qGuard'],
    configure($httpProvider: IHttpProvider) {
      $httpProvider.interceptors.push(($q: IQService, $rootScope: Page) =>
        $q.httpInterceptor({
          onUnhandled: (error) => $rootScope.toasts.push(error.message),
          // Paste the inspector's set-up here.
        }),
      );
    },
  },
};
