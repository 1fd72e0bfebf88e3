import type { ui } from 'angular';
import type {} from 'angular-ui-bootstrap';
import type { Scenario, View } from '../page/types';

export default {
  title: 'A dismissed dialog',
  story:
    'A UI Bootstrap dialog opens, and the user clicks beside it. That is a choice, and not an error.',

  both($scope: View, $element: JQLite, $uibModal: ui.bootstrap.IModalService) {
    const dialog = $uibModal.open({
      template: 'Delete this order?',
      appendTo: $element,
      animation: false,
    });
    dialog.result.then(() => ($scope.result = 'Deleted.'));
    dialog.closed.then(() => ($scope.result ??= 'Kept.'));
  },

  async act({ element, pause }) {
    await pause(1200);
    element.querySelector<HTMLElement>('.modal')?.click();
  },
} satisfies Scenario;
