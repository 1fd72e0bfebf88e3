// Runs in the page of test/e2e/page.test.mjs: an app with real widgets, and animations on.

/** Each shows a text. */
const WIDGETS = {
  toastr: (get, text) => get('toastr').error(text),
  material: (get, text) =>
    get('$mdToast').show(get('$mdToast').simple().textContent(text).toastClass('md-error')),
  modal: (get, text) =>
    get('$uibModal').open({
      template: '<div class="modal-body"><p class="alert alert-danger">{{text}}</p></div>',
      controller: ($scope) => void ($scope.text = text),
    }),
  // It is always in the page, and is displayed once its backdrop has faded in.
  bootstrap(get, text) {
    window.jQuery('#dialog .alert-danger').text(text);
    window.jQuery('#dialog').modal('show');
  },
};

window.startWidgets = (shownIn, toastWith) => {
  const record = { told: [], logged: [] };
  const modules = ['qGuard', 'ngAnimate', 'ngMaterial', 'toastr', 'ui.bootstrap'];
  function setUp($provide, $httpProvider) {
    $provide.value('$exceptionHandler', (error) => record.logged.push(String(error)));
    const onUnhandled = ({ status, message }) => {
      record.told.push(status);
      WIDGETS[toastWith]?.(get, message);
    };
    $httpProvider.interceptors.push(($q) => $q.httpInterceptor({ shownIn, onUnhandled }));
  }
  const { get } = angular.bootstrap(document.body, [...modules, setUp]);
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

  /** Timers fire in order, so this comes after the wait that the failure has begun. */
  const lookedAt = (call) =>
    new Promise((resolve) =>
      call.finally(
        () =>
          void pause(0)
            .then(() => pause(450))
            .then(resolve),
      ),
    );

  // ngAnimate animates nothing until the app has settled.
  return pause(100).then(() => ({
    get,
    record,
    pause,
    lookedAt,
    draw: (html) => document.body.insertAdjacentHTML('afterbegin', html),
    show: (widget, text) => WIDGETS[widget](get, text),
  }));
};
