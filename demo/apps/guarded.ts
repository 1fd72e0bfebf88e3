import type { auto, IHttpProvider, IQService } from 'angular';
import type qGuard from 'angular-q-guard';
import type { App, Loader, Toast } from '../page/types';

export default {
  title: 'With qGuard',
  modules: ['ui.bootstrap', 'qGuard'],

  configure($httpProvider: IHttpProvider, qGuardProvider: qGuard.Provider) {
    qGuardProvider.ignore(qGuardProvider.presets.uiBootstrap);

    $httpProvider.interceptors.push(
      (
        $q: IQService,
        $injector: auto.IInjectorService,
        toast: Toast,
        loader: Loader,
      ) =>
        $q.httpInterceptor({
          onUnhandled: (error) => toast.show(error.message),
          onPendingChange: (count) => loader.set(count),
          retry: { retries: 2, statuses: [503] },
          reauthenticate() {
            const $http = $injector.get('$http');
            return $http
              .post<{ token: string }>('/api/session', {})
              .then(({ data }) => {
                $http.defaults.headers!.common.Authorization = `Bearer ${data.token}`;
              });
          },
        }),
    );
  },
} satisfies App;
