export const isBefore16 = angular.version.minor < 6;
export const { isSlim, hasInspector } = window.__karma__.config;
export const { noop } = angular;

const apps = [];

beforeEach(() => {
  sessionStorage.clear();
  if (hasInspector) sessionStorage.qGuardInspector = JSON.stringify({ version: 1, isOpen: true });
});

afterEach(() => {
  for (const app of apps.splice(0)) {
    expect(app.timers()).withContext('timers left behind').toEqual([]);
    app.$rootScope.$destroy();
  }
});

/**
 * An injector with ngMock, under strictDi. `logged` lists the errors that $exceptionHandler got, and `causes`
 * their second arguments. `logThrown` starts as 'never', so that all versions behave alike.
 */
export function createApp({ configure = noop, modules = ['qGuard'], onException = noop, hostDefaults } = {}) {
  const logged = [];
  const causes = [];

  function setUp($provide, providers) {
    $provide.value('$exceptionHandler', (error, cause) => {
      logged.push(error);
      causes.push(cause);
      onException(error, app);
    });
    const guard = providers.has('qGuardProvider') ? providers.get('qGuardProvider') : undefined;
    if (!hostDefaults) guard?.logThrown('never');
    configure(guard, providers);
  }

  const tools = hasInspector && modules.includes('qGuard') ? ['qGuardInspector'] : [];
  const $injector = angular.injector(
    ['ng', 'ngMock', ...modules, ...tools, ['$provide', '$injector', setUp]],
    true,
  );
  const $browser = $injector.get('$browser');
  const app = {
    $injector,
    $q: $injector.get('$q'),
    $rootScope: $injector.get('$rootScope'),
    $timeout: $injector.get('$timeout'),
    $log: $injector.get('$log'),
    get $http() {
      return $injector.get('$http');
    },
    get $httpBackend() {
      return $injector.get('$httpBackend');
    },
    logged,
    causes,
    /** The original reasons behind what was logged. */
    reasons: () => logged.map((error) => (error.name === 'UnhandledRejectionError' ? error.reason : error)),
    digest: () => app.$rootScope.$digest(),
    /** Digests, and then moves the mock clock on. */
    tick(milliseconds = 0) {
      app.digest();
      app.$timeout.flush(milliseconds);
    },
    /** How long each timer has left. Those with no delay are AngularJS's own, to start a digest. */
    timers: () =>
      $browser.deferredFns.map(({ time }) => time - $browser.defer.now).filter((left) => left > 0),
  };
  apps.push(app);
  return app;
}

/** Catches a promise, and returns an object that shows its outcome: {}, {value} or {reason}. */
export function outcomeOf(promise) {
  const outcome = {};
  promise.then(
    (value) => void (outcome.value = value),
    (reason) => void (outcome.reason = reason),
  );
  return outcome;
}

export const throwing = (value) => () => {
  throw value;
};

/** Everything that a logger might make of an error. */
export const allTextOf = (error) =>
  [String(error), error.message, error.stack, JSON.stringify(error), angular.toJson(error)].join('\n');

export function revokedProxy() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}
