import type { IHttpInterceptor, IHttpProvider, IQService } from 'angular';
import type { App, Loader, Toast } from '../page/types';

export default {
  title: 'A classic toast',
  modules: ['ui.bootstrap'],

  configure($httpProvider: IHttpProvider) {
    $httpProvider.interceptors.push(
      ($q: IQService, toast: Toast, loader: Loader) => {
        let pending = 0;
        const interceptor: IHttpInterceptor = {
          request(config) {
            loader.set(++pending);
            return config;
          },
          response(response) {
            loader.set(--pending);
            return response;
          },
          responseError(response) {
            loader.set(--pending);
            toast.show(response.data?.message ?? 'Request failed.');
            return $q.reject(response);
          },
        };
        return interceptor;
      },
    );
  },
} satisfies App;
