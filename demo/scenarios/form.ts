import type { IHttpService, IQService } from 'angular';
import type { Scenario, View } from '../page/types';

export default {
  title: 'A form handles its 400',
  story:
    'The form shows the error beside its field, so a toast on top of that is noise.',
  template: `
    <label>Email <input value="ada.example.com" readonly></label>`,

  stock($scope: View, $http: IHttpService) {
    const user = { email: 'ada.example.com' };
    $http.post('/api/users', user).catch((response) => {
      $scope.error = response.data.errors.email[0];
    });
  },

  guarded($scope: View, $http: IHttpService, $q: IQService) {
    const user = { email: 'ada.example.com' };
    $http.post('/api/users', user).catch((response) => {
      const { fieldErrors } = $q.toHttpError(response)!;
      $scope.error = fieldErrors.email[0];
    });
  },
} satisfies Scenario;
