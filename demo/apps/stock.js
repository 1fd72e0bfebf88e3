export default {
  title: 'Stock AngularJS',
  modules: ['ui.bootstrap'],

  configure($httpProvider) {
    $httpProvider.interceptors.push(($q, toast, loader) => {
      let pending = 0;
      return {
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
    });
  },
};
