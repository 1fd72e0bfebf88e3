// A small shop, written as old apps are. Nothing in this file knows of qGuard, and its faults are on purpose.
import * as angular from 'angular';
import type {} from 'angular-resource';
import type {} from 'angular-route';

type Http = angular.IHttpService;
type Failed = angular.IHttpResponse<{ message: string; errors: Record<string, string[]> }>;

interface Desk extends angular.IScope {
  alert: string;
  busy: boolean;
  isEditing: boolean;
  note: string;
  errors: Record<string, string[]>;
  isBroken: boolean;
  problem: string;
  result: string;
}

function createApi($http: Http, $q: angular.IQService) {
  let settings: angular.IPromise<unknown> | undefined;
  return {
    reports: () => $http.get('/shop/reports').catch((response) => $q.reject(response.data)),
    invoice() {
      const deferred = $q.defer();
      $http.get('/shop/invoice').then(deferred.resolve, () => deferred.reject('No invoice'));
      return deferred.promise;
    },
    settings: () => (settings ??= $http.get('/shop/settings')),
  };
}
type Api = ReturnType<typeof createApi>;

/** The warehouse came with an interceptor of its own. */
function interceptors($httpProvider: angular.IHttpProvider) {
  $httpProvider.interceptors.push(($q: angular.IQService, $rootScope: angular.IRootScopeService) => ({
    responseError(response: Failed) {
      if (response.config.url.startsWith('/shop/warehouse')) $rootScope.$broadcast('warehouseError');
      return $q.reject(response);
    },
  }));
}

function routes($routeProvider: angular.route.IRouteProvider) {
  $routeProvider
    .when('/orders', {
      template: '<p class="result">Three orders are open.</p>',
      resolve: { orders: ($http: Http) => $http.get('/shop/orders') },
    })
    .when('/reports', {
      template: '<p class="result">Sales are up.</p>',
      resolve: { reports: (api: Api) => api.reports() },
    });
}

function DeskController(
  $scope: Desk,
  $http: Http,
  $q: angular.IQService,
  $resource: angular.resource.IResourceService,
  $timeout: angular.ITimeoutService,
  api: Api,
) {
  const Customer = $resource<angular.resource.IResource<unknown>>('/shop/customers');
  const done = () => void ($scope.result = 'Done.');
  const showErrors = (response: Failed) => void ($scope.errors = response.data.errors);
  const showAlert = () => void ($scope.alert = 'Your change was not saved.');
  $scope.$on('warehouseError', () => ($scope.problem = 'The warehouse did not answer.'));

  Object.assign($scope, {
    saveProfile: () => $http.put('/shop/profile', {}).then(done).catch(showErrors),
    addCustomer: () => new Customer().$save(done).catch(showErrors),
    showInvoice: () => api.invoice().then(done),
    checkStock: () => $http.get('/shop/warehouse').then(done),
    deleteOrder: () => $http.delete('/shop/orders').then(done),

    // The alert is at the top of the page, wherever the user is.
    acceptTerms: () => $http.put('/shop/terms', {}).then(done, showAlert),
    saveAddress: () => $http.put('/shop/address', {}).then(() => ($scope.isEditing = false), showAlert),
    saveNote: () => $http.put('/shop/note', { text: $scope.note }).then(done, angular.noop),

    search() {
      $scope.busy = true;
      const stop = () => ($scope.busy = false);
      $http.get('/shop/search').then(done).then(stop, stop);
    },

    async exportOrders() {
      await $http.post('/shop/export', {});
      $scope.$apply(done);
    },

    // Three widgets ask, one after the other.
    loadWidgets: () => [0, 150, 300].forEach((wait) => $timeout(() => void api.settings().then(done), wait)),

    redeemCoupon: () =>
      $http.post('/shop/coupon', {}).then(done, () => ($scope.problem = 'The coupon was not accepted.')),

    openDashboard: () =>
      $q
        .all(['sales', 'visits', 'returns'].map((name) => $http.get(`/shop/${name}`)))
        .then(done, () => ($scope.isBroken = true)),
  });
}

export default angular
  .module('shop', ['ngResource', 'ngRoute'])
  .config(interceptors)
  .config(routes)
  .factory('api', createApi)
  .controller('Desk', DeskController).name;
