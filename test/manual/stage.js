// Runs in a page that has AngularJS, ngMock and the bundles. It plays one example of the manual, on a mock clock.

/** Gives all that happened, in order. scenes.mjs explains `scene`. */
window.play = (
  code,
  { act = '', answers = [200], modules = [], hasInterceptor = true, showsRequests, showsHeld, options },
) => {
  const events = [];
  const inWords = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
  const recorder =
    (name) =>
    (...values) =>
      void events.push(`${name}: ${values.map(inWords).join(' ')}`.replace(/: $/, ''));
  const statusRecorder = (name) => (response) => recorder(name)(response.status);

  const app = angular.module('app', ['qGuard', 'qGuardInspector', ...modules]);
  const context = {
    app,
    console: { log: recorder('Prints') },
    toast: { error: recorder('Toast') },
    banner: { show: recorder('Banner'), hide: recorder('No banner') },
    loader: { toggle: recorder('Loader') },
    tracker: { send: (error) => recorder('Tracker')(String(error)) },
    session: { renew: recorder('Renewed'), signOut: recorder('Signed out') },
    render: statusRecorder('Drawn'),
    showInline: statusRecorder('Inline'),
    hideSpinner: () => recorder('No spinner')(),
    deleteOrder: () => recorder('Deleted')(),
    vm: {
      draft: 'Dear Ann',
      text: 'Be',
      login: { password: 's3cret' },
      confirmation: { template: '<md-dialog aria-label="Sure?"></md-dialog>' },
    },
    rejectNatively() {
      const init = { promise: new Promise(() => {}), reason: new Error('native'), cancelable: true };
      dispatchEvent(new PromiseRejectionEvent('unhandledrejection', init));
    },
    // What a spec has.
    angular: { mock: { module: (name, configure) => app.config(configure) } },
    beforeEach() {},
    it: (title, spec) => spec(),
    expect: (actual) => ({ toBe: (expected) => recorder('Passes')(actual === expected) }),
  };
  const run = (source) => new Function('context', `with (context) { ${source} }`)(context);

  const isInterceptor = code.startsWith('qGuardProvider.http');
  const isSetUp = /^(app\.|beforeEach)/.test(code);
  if (isSetUp) run(code);

  function setUp($provide, qGuardProvider) {
    $provide.value('$exceptionHandler', (error, cause) =>
      recorder('Log')(String(error) + (/\n/.test(cause) ? ', with its origin' : '')),
    );
    if (!hasInterceptor) return;
    const onUnhandled = (error) => context.toast.error(error.message);
    const onHoldChange = (calls) => recorder('Held')(...calls.map(({ reason }) => reason));
    // As the notices do, it comes first.
    if (showsHeld)
      qGuardProvider.http({ hold: !isInterceptor, pauseOnLeave: true, onUnhandled, onHoldChange });
    context.qGuardProvider = qGuardProvider;
    if (isInterceptor) run(code);
    else
      qGuardProvider.http({
        onUnhandled,
        shownIn: '.alert-danger',
        reauthenticate: () => context.session.renew(),
        ...options,
      });
  }

  const $injector = angular.injector(['ng', 'ngMock', 'app', setUp]);
  const [$http, $httpBackend, $rootScope, $browser] = ['$http', '$httpBackend', '$rootScope', '$browser'].map(
    (name) => $injector.get(name),
  );
  for (const name of ['$q', '$interval', '$timeout', '$location', '$translate', '$mdDialog'])
    if ($injector.has(name)) context[name] = $injector.get(name);
  context.inspector = $injector.get('qGuardInspector');

  for (const method of ['GET', 'POST', 'PUT']) {
    $httpBackend.when(method, /./).respond((_, url) => {
      if (showsRequests) recorder('Request')(method, url);
      return [answers.length > 1 ? answers.shift() : answers[0]].flat();
    });
  }

  /** Answers requests and ends waits, until there are none left. */
  function settle() {
    for (;;) {
      $rootScope.$digest();
      const timers = $browser.deferredFns.map(({ time }) => time - $browser.defer.now);
      if (timers.includes(0) || (timers.length && (context.hangs || !$http.pendingRequests.length)))
        $browser.defer.flush(Math.min(...timers));
      else if ($http.pendingRequests.length) $httpBackend.flush();
      else return;
    }
  }

  const showAlert = (text) =>
    document.body.insertAdjacentHTML('beforeend', `<p class="alert-danger">${text}</p>`);
  Object.assign(context, {
    $http,
    $httpBackend,
    $rootScope,
    $scope: $rootScope.$new(),
    settle,
    showAlert,
    hangs: false,
  });
  try {
    run(`${isInterceptor || isSetUp ? '' : code}\n${act}`);
    settle();
    return events;
  } finally {
    $rootScope.$destroy();
    document.body.replaceChildren();
  }
};
