// Runs in the page that live.mjs opens.

/** An app with our interceptor, between the factories in `before` and `after`, and a record of what it did. */
window.createLiveApp = (
  options = {},
  { before = [], after = [], configure = angular.noop, modules = [] } = {},
) => {
  const record = { toasts: [], pending: [], logged: [] };
  const ours = ($q) =>
    $q.httpInterceptor({
      onUnhandled: ({ kind, url, message }) => record.toasts.push({ kind, url, message }),
      onPendingChange: (count) => record.pending.push(count),
      ...options,
    });

  function setUp($provide, $httpProvider, qGuardProvider) {
    $provide.value('$exceptionHandler', (error) => record.logged.push(String(error)));
    $httpProvider.interceptors.push(...before, ['$q', ours], ...after);
    configure(qGuardProvider);
  }

  const $injector = angular.injector(['ng', 'ngResource', 'qGuard', ...modules, setUp]);
  const [$q, $http, $resource, $timeout] = ['$q', '$http', '$resource', '$timeout'].map((name) =>
    $injector.get(name),
  );

  /** Catches a call, and gives its body or the kind and status of its failure. */
  const outcomeOf = (promise) =>
    new Promise((resolve) =>
      promise.then(
        (value) => resolve(value.data ?? value),
        (reason) => resolve(`${$q.toHttpError(reason).kind} ${Math.max(reason.status, 0)}`),
      ),
    );

  /** Waits for a promise without catching it, and then for the end of that digest. */
  const end = (promise) => new Promise((resolve) => promise.finally(() => void setTimeout(resolve)));

  return { $injector, $q, $http, $resource, $timeout, record, outcomeOf, end };
};
