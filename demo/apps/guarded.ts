import type { auto, IHttpProvider, IQService } from 'angular';
import type qGuard from 'angular-q-guard';
import type { App, Banner, Loader, Toast } from '../page/types';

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
        banner: Banner,
        loader: Loader,
      ) =>
        $q.httpInterceptor({
          onUnhandled({ kind, status, message }) {
            const isDown =
              kind === 'network' || [502, 503, 504].includes(status);
            (isDown ? banner : toast).show(message);
          },
          onReconnect: () => banner.hide(),
          remindAfter: 60000,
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
