import type { IHttpService, IQService } from 'angular';
import type { Scenario, View } from '../page/types';

interface SearchView extends View {
  search(query: string): void;
}

export default {
  title: 'Type-ahead',
  story:
    'The user types “berl”. Shorter queries take longer, so the oldest answer arrives last.',
  template: `
    <label>City <input ng-model="query" ng-change="search(query)" autocomplete="off"></label>`,

  stock($scope: SearchView, $http: IHttpService) {
    const find = (query: string) =>
      $http.get<string[]>('/api/cities', { params: { query } });
    $scope.search = (query) => {
      find(query).then(({ data }) => ($scope.result = data.join(', ')));
    };
  },

  guarded($scope: SearchView, $http: IHttpService, $q: IQService) {
    const find = $q.latest(({ cancelled }, query: string) =>
      $http.get<string[]>('/api/cities', {
        params: { query },
        timeout: cancelled,
      }),
    );
    $scope.search = (query) => {
      find(query).then(({ data }) => ($scope.result = data.join(', ')));
    };
  },

  async act({ element, pause }) {
    const input = element.querySelector('input')!;
    for (const letter of 'berl') {
      input.value += letter;
      input.dispatchEvent(new Event('input'));
      await pause(100);
    }
  },
} satisfies Scenario;
