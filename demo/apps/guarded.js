export default {
  title: 'With qGuard',
  modules: ['ui.bootstrap', 'qGuard'],

  configure($httpProvider, qGuardProvider) {
    qGuardProvider.ignore(qGuardProvider.presets.uiBootstrap);

    $httpProvider.interceptors.push(($q, $injector, toast, loader) =>
      $q.httpInterceptor({
        onUnhandled: (error) => toast.show(error.message),
        onPendingChange: (count) => loader.set(count),
        retry: { retries: 2, statuses: [503] },
        reauthenticate() {
          const $http = $injector.get('$http');
          return $http.post('/api/session').then(({ data }) => {
            $http.defaults.headers.common.Authorization = `Bearer ${data.token}`;
          });
        },
      }),
    );
  },
};
