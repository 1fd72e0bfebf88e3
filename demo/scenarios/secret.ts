import type { IHttpService, IQService } from 'angular';
import type { Scenario, View } from '../page/types';

export default {
  title: 'A token in the log',
  story:
    'The view shows a message, and passes the failure on for the log. Watch for the made-up secrets.',

  both($scope: View, $http: IHttpService, $q: IQService) {
    const headers = { Authorization: 'Bearer made-up-token' };
    const body = { password: 'made-up-password' };
    $http.post('/api/password', body, { headers }).catch((cause) => {
      $scope.error = 'Your old password still holds.';
      return $q.reject({ step: 'settings', cause });
    });
  },
} satisfies Scenario;
