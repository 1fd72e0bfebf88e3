import type { IHttpService, IQService, ITimeoutService } from 'angular';
import type qGuard from 'angular-q-guard';
import type { Scenario, View } from '../page/types';

interface Job {
  percent: number;
}

interface ExportView extends View {
  percent?: number;
}

export default {
  title: 'Polling',
  story:
    'A view follows an export, and the user leaves it at 30 %. Watch whether the requests stop.',
  template: `
    <label>Export <progress max="100" ng-attr-value="{{percent || 0}}"></progress></label>`,

  stock($scope: ExportView, $http: IHttpService, $timeout: ITimeoutService) {
    function check() {
      $http.get<Job>('/api/export').then(({ data }) => {
        $scope.percent = data.percent;
        if (data.percent < 100) $timeout(check, 150);
      });
    }
    check();
  },

  guarded($scope: ExportView, $http: IHttpService, $q: IQService) {
    const check = (run: qGuard.Run) =>
      $http.get<Job>('/api/export', { timeout: run.cancelled });
    const show = ({ data }: { data: Job }) => ($scope.percent = data.percent);
    $q.poll(check, {
      until: ({ data }) => data.percent === 100,
      interval: 150,
      cancelOn: $scope,
    }).then(show, null, show);
  },

  act({ scope, leave }) {
    scope.$watch('percent >= 30', (isTime) => isTime && leave());
  },
} satisfies Scenario;
