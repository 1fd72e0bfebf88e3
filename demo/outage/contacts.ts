// An app that knows nothing of outages.
import * as angular from 'angular';
import type qGuard from 'angular-q-guard';

const query = new URLSearchParams(location.search);
const app = angular.module('app', []).run(($rootScope: angular.IScope, $http: angular.IHttpService) => {
  const view = Object.assign($rootScope, { note: { text: 'Ship on Friday' }, isSaved: false, save });
  function save(): void {
    view.isSaved = false;
    $http
      .put(`/notes/${query.get('visit')}/${query.get('side')}`, view.note)
      .then(() => (view.isSaved = true));
  }
});

if (query.get('side') === 'guarded') {
  app.requires.push('qGuardNotices');
  app.config(['qGuardProvider', (guard: qGuard.Provider) => guard.http({ hold: true })]);
}
angular.bootstrap(document.body, ['app']);
