import type { IHttpService, IIntervalService } from 'angular';
import type { Scenario, View } from '../page/types';

export default {
  title: 'An outage',
  story:
    'The page polls, and the server is away for six rounds. The banner is in the set-up, not at the call.',

  both($scope: View, $http: IHttpService, $interval: IIntervalService) {
    function check() {
      $http.get<{ round: number }>('/api/status').then(({ data }) => {
        $scope.result = `Up to date at round ${data.round}.`;
      });
    }
    $interval(check, 400, 9);
  },

  act: ({ pause }) => pause(9 * 400 + 100),
} satisfies Scenario;
