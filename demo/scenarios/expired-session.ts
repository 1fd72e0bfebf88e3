import type { IHttpService, IQService } from 'angular';
import type { Scenario, View } from '../page/types';

export default {
  title: 'An expired session',
  story:
    'Three calls get a 401 together. One renewal of the session would serve them all.',

  both($scope: View, $http: IHttpService, $q: IQService) {
    const urls = ['/api/inbox', '/api/tasks', '/api/events'];
    $q.all(urls.map((url) => $http.get(url))).then((answers) => {
      $scope.result = answers.map(({ data }) => data).join(', ');
    });
  },
} satisfies Scenario;
