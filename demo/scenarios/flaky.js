export default {
  title: 'A flaky endpoint',
  story:
    'The server answers 503 twice, and then recovers. The retry is in the set-up, not at the call.',

  both($scope, $http) {
    $http.get('/api/prices').then(({ data }) => {
      $scope.result = `The price is ${data.price}.`;
    });
  },
};
