export default {
  title: 'A token in the log',
  story:
    'The view shows a message, and passes the failure on for the log. Watch for the made-up secrets.',

  both($scope, $http, $q) {
    const headers = { Authorization: 'Bearer made-up-token' };
    const body = { password: 'made-up-password' };
    $http.post('/api/password', body, { headers }).catch((cause) => {
      $scope.error = 'Your old password still holds.';
      return $q.reject({ step: 'settings', cause });
    });
  },
};
