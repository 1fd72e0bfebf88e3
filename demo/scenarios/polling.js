export default {
  title: 'Polling',
  story:
    'A view follows an export, and the user leaves it at 30 %. Watch whether the requests stop.',
  template: `
    <label>Export <progress max="100" ng-attr-value="{{percent || 0}}"></progress></label>`,

  stock($scope, $http, $timeout) {
    function check() {
      $http.get('/api/export').then(({ data }) => {
        $scope.percent = data.percent;
        if (data.percent < 100) $timeout(check, 150);
      });
    }
    check();
  },

  guarded($scope, $http, $q) {
    const check = (run) => $http.get('/api/export', { timeout: run.cancelled });
    const show = ({ data }) => ($scope.percent = data.percent);
    $q.poll(check, {
      until: ({ data }) => data.percent === 100,
      interval: 150,
      cancelOn: $scope,
    }).then(show, null, show);
  },

  act({ scope, leave }) {
    scope.$watch('percent >= 30', (isTime) => isTime && leave());
  },
};
