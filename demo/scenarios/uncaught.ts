import type { IHttpService } from 'angular';
import type { Scenario, View } from '../page/types';

export default {
  title: 'An uncaught 500',
  story:
    'Nobody catches this failure, so it should be dealt with once: by the toast. ' +
    'The server has put markup in its message, which qGuard takes out.',

  both($scope: View, $http: IHttpService) {
    $http.get<string>('/api/orders').then(({ data }) => {
      $scope.result = data;
    });
  },
} satisfies Scenario;
