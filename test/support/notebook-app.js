// An old app that knows nothing of qGuard. notebook.mjs serves it.
const DEFAULT_VIEW = `<h1>Notes</h1>
  <form ng-if="isEditing" ng-submit="save()"><label>Title <input ng-model="note.title"></label><button>Save</button></form>
  <label>Draft <textarea ng-model="draft.text" ng-change="autosave()"></textarea></label>
  <ul><li ng-repeat="row in rows">{{row.title}} <button ng-click="remove(row)">Delete {{row.id}}</button></li></ul>
  <button ng-click="reload()">Reload</button> <button ng-click="order()">Order</button> <a href="#!/about">About</a>
  <p id="said">{{said}}</p>`;

function notes($scope, $http, $resource, $timeout) {
  const Note = $resource('/api/notes/:id', { id: '@id' }, { update: { method: 'PUT' } });
  let timer;
  Object.assign($scope, {
    isEditing: true,
    note: new Note({ id: 1, title: 'One' }),
    draft: { text: '' },
    save: () => $scope.note.$update(() => ($scope.isEditing = false)),
    remove: (row) => row.$delete(() => $scope.rows.splice($scope.rows.indexOf(row), 1)),
    reload: () => Note.query((rows) => ($scope.rows = rows)),
    order: () => $http.post('/api/orders', { item: 'book' }).then(() => ($scope.said = 'Ordered')),
    autosave() {
      $timeout.cancel(timer);
      timer = $timeout(
        () => $http.put('/api/draft', $scope.draft).then(({ data }) => ($scope.said = `Kept ${data.text}`)),
        20,
      );
    },
  });
  $scope.reload();
}

/** As angular-http-auth does it: all the calls that got a 401 go again together. */
function ownRenewal($q, $injector) {
  let renewal;
  return {
    responseError(response) {
      if (response.status !== 401) return $q.reject(response);
      const $http = $injector.get('$http');
      renewal ??= $http.post('/api/session').finally(() => (renewal = undefined));
      return renewal.then(() => $http(response.config));
    },
  };
}

angular.module('app', ['ngRoute', 'ngResource']).config(($routeProvider, $httpProvider) => {
  $routeProvider.when('/', { template: DEFAULT_VIEW, controller: notes }).when('/about', {
    templateUrl: '/api/about.html',
    resolve: { count: ($http) => $http.get('/api/notes').then(({ data }) => data.length) },
  });
  if (window.renewer === 'app') $httpProvider.interceptors.push(ownRenewal);
});
