import type { IHttpService, IQService } from 'angular';
import type { Scenario, View } from '../page/types';

interface UserView extends View {
  userId?: number;
}

export default {
  title: 'A throw before the promise',
  story:
    'The function throws before it has a promise to return. Do catch and finally still run?',

  stock($scope: UserView, $http: IHttpService) {
    function loadUser(id?: number) {
      if (!id) throw new Error('No user is selected.');
      return $http.get(`/api/users/${id}`);
    }
    $scope.busy = true;
    loadUser($scope.userId)
      .catch((error) => ($scope.error = error.message))
      .finally(() => ($scope.busy = false));
  },

  guarded($scope: UserView, $http: IHttpService, $q: IQService) {
    function loadUser(id?: number) {
      if (!id) throw new Error('No user is selected.');
      return $http.get(`/api/users/${id}`);
    }
    $scope.busy = true;
    $q.fcall(loadUser, [$scope.userId])
      .catch((error) => ($scope.error = error.message))
      .finally(() => ($scope.busy = false));
  },
} satisfies Scenario;
