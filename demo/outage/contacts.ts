// An app that knows nothing of outages.
import * as angular from 'angular';
import type qGuard from 'angular-q-guard';

interface Contact {
  id?: number;
  name: string;
  city: string;
}

const query = new URLSearchParams(location.search);
const url = `/contacts/${query.get('visit')}/${query.get('side')}`;

const app = angular.module('app', []).run(($rootScope: angular.IScope, $http: angular.IHttpService) => {
  const view = Object.assign($rootScope, {
    contacts: [] as Contact[],
    draft: undefined as Contact | undefined,
    edit,
    save,
    remove,
  });
  const show = ({ data }: { data: Contact[] }) => void (view.contacts = data);

  function edit(contact: Contact = { name: '', city: '' }): void {
    view.draft = { ...contact };
  }
  function save(contact: Contact): void {
    (contact.id
      ? $http.put<Contact[]>(`${url}/${contact.id}`, contact)
      : $http.post<Contact[]>(url, contact)
    ).then(show);
    view.draft = undefined;
  }
  function remove({ id }: Contact): void {
    $http.delete<Contact[]>(`${url}/${id}`).then(show);
  }
  $http.get<Contact[]>(url).then(show);
});

if (query.get('side') === 'guarded') {
  app.requires.push('qGuardNotices');
  app.config(['qGuardProvider', (guard: qGuard.Provider) => guard.http({ hold: true })]);
  // Only so that the page around it can tell a change that waits from one that was discarded.
  app.config((qGuardProvider: qGuard.Provider) =>
    qGuardProvider.http({ onHoldChange: (calls) => Object.assign(window, { held: calls }) }),
  );
}
angular.bootstrap(document.body, ['app']);
