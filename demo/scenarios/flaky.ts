import type { IHttpService } from 'angular';
import type { Scenario, View } from '../page/types';

export default {
  title: 'A flaky endpoint',
  story:
    'The server answers 503 twice, and then recovers. The retry is in the set-up, not at the call.',

  both($scope: View, $http: IHttpService) {
    $http.get<{ price: number }>('/api/prices').then(({ data }) => {
      $scope.result = `The price is ${data.price}.`;
    });
  },
} satisfies Scenario;
