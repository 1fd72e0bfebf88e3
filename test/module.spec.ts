import { createApp, noop, outcomeOf } from './support/app';

describe('the module', () => {
  it('reports once when it is listed twice, and warns of nothing', () => {
    angular.module('alsoNeedsGuard', ['qGuard']);
    const app = createApp({ modules: ['qGuard', 'alsoNeedsGuard', 'qGuard'] });
    app.$q.reject('once');
    app.digest();
    expect([app.reasons(), app.$log.warn.logs]).toEqual([['once'], []]);
  });

  it('keeps injectors apart', () => {
    const [first, second] = [createApp({ configure: (guard) => guard.ignore('shared') }), createApp()];
    const stock = createApp({ modules: [] });
    first.$q.onUnhandled(fail);
    first.$q.reject('shared');
    second.$q.reject('shared');
    first.digest();
    expect(second.logged).toEqual([]);
    second.digest();
    expect([first.reasons(), second.reasons()]).toEqual([[], ['shared']]);
    expect([stock.$q.fcall, stock.$q.when().ifUnhandled]).toEqual([undefined, undefined]);
  });

  it('works with an $exceptionHandler that fetches $http and $rootScope through $injector', () => {
    const handler = ($injector) => (error) => {
      $injector.get('$rootScope').lastError = error.message;
      $injector.get('$http').post('/log', error.message);
    };
    const app = createApp({
      configure: (guard, providers) =>
        providers.get('$provide').factory('$exceptionHandler', ['$injector', handler]),
    });
    app.$httpBackend.expectPOST('/log', 'boom').respond(500);
    app.$q.reject(new Error('boom'));
    app.$httpBackend.flush();
    expect([app.$rootScope.lastError, app.$log.error.logs.length]).toEqual(['boom', 1]);
  });

  it("decorates the app's own $q, and neither replaces nor uses another library's members", () => {
    const theirs = jasmine.createSpy();
    let original;
    function decorate($q) {
      original = Object.assign($q, { fcall: theirs, delay: theirs, cancel: theirs, TimeoutError: theirs });
      Object.assign(Object.getPrototypeOf($q.when()), {
        timeout: theirs,
        cancelOn: theirs,
        ifUnhandled: theirs,
      });
      return $q;
    }
    angular
      .module('theirs', [])
      .config(['$provide', ($provide) => $provide.decorator('$q', ['$delegate', decorate])]);
    const app = createApp({ modules: ['theirs', 'qGuard'] });
    const { $q } = app;
    const outcome = outcomeOf(
      $q.poll(() => $q.retry(() => $q.try(noop)), { timeout: 1500, cancelOn: app.$rootScope }),
    );
    app.tick(1500);
    expect($q).toBe(original);
    expect([$q.fcall, $q.delay, $q.when().timeout]).toEqual([theirs, theirs, theirs]);
    expect(outcome.reason.name).toBe('TimeoutError');
    expect(theirs).not.toHaveBeenCalled();
  });

  it('gives the promises of $timeout(fn, delay, false) the same methods', () => {
    const app = createApp();
    const handler = jasmine.createSpy();
    app.$timeout(() => app.$injector.get('$$q').reject('quiet'), 1, false).ifUnhandled(handler);
    app.tick(1);
    expect(handler).toHaveBeenCalledTimes(1);
  });
});

describe('bad arguments and options', () => {
  const calls = [
    [($q) => $q.onUnhandled(), /badarg.*callback of \$q.onUnhandled to be a function, got undefined/],
    [($q) => $q.onUnhandled(new Map(), noop), /badmatcher.*got Map/],
    [($q) => $q.onHandledLate('x'), /badarg.*onHandledLate/],
    [($q) => $q.when().ifUnhandled(), /badarg.*ifUnhandled/],
    [($q) => $q.when().catchIf(Error), /badarg.*catchIf/],
    [($q) => $q.when().timeout('5'), /badarg.*timeout.*milliseconds, got "5"/],
    [($q) => $q.when().cancelOn({}), /badarg.*cancelOn.*scope, AbortSignal or promise, got Object/],
    [($q) => $q.cancel(5), /badarg.*message/],
    [($q) => $q.delay(NaN), /badarg.*delay.*got NaN/],
    [($q) => $q.delay(2 ** 31), /badarg.*delay/],
    [($q) => $q.retry(), /badarg.*retry/],
    [($q) => $q.retry(fail, 3), /badarg.*options of \$q.retry/],
    [($q) => $q.retry(fail, { retrys: 1 }), /unknownoption.*retries.*got "retrys"/],
    [($q) => $q.retry(fail, { toString: 1 }), /unknownoption.*got "toString"/],
    [($q) => $q.retry(fail, { retries: 1.5 }), /badoption.*retries.*got 1.5/],
    [($q) => $q.retry(fail, { factor: 0 }), /badoption.*factor/],
    [($q) => $q.retry(fail, { retryIf: new Date() }), /badmatcher.*retryIf/],
    [($q) => $q.poll(fail), /badoption.*until/],
    [($q) => $q.poll(fail, { until: noop, interval: -1 }), /badoption.*interval/],
    [($q) => $q.latest(), /badarg.*latest/],
    [($q) => $q.lazy(), /badarg.*lazy/],
    [($q) => $q.promisify(), /badarg.*promisify/],
    [($q) => $q.queue({ concurrency: 0 }), /badoption.*concurrency/],
    [($q) => $q.queue().add($q.when()), /badarg.*queue.add/],
    [($q) => $q.allSettled($q.when()), /badarg.*allSettled/],
    [($q) => $q.allSettled(new Set()), /badarg.*allSettled.*got Set/],
    [($q) => new $q.HttpError('text'), /badarg.*HttpError/],
    [($q) => $q.httpInterceptor({ onError: noop }), /unknownoption.*got "onError"/],
    [($q) => $q.httpInterceptor({ reportCaught: true }), /badoption.*reportCaught.*got true/],
    [($q) => $q.httpInterceptor({ reportCaught: new Date() }), /badmatcher.*reportCaught/],
    [($q) => $q.httpInterceptor({ reauthenticateIf: 419 }), /badoption.*reauthenticateIf/],
    [($q) => $q.httpInterceptor({ includeWrapped: 1 }), /badoption.*includeWrapped/],
    [($q) => $q.httpInterceptor({ collapseWithin: -1 }), /badoption.*collapseWithin/],
    [($q) => $q.httpInterceptor({ shownIn: '.error,' }), /badoption.*shownIn.*CSS selector/],
    [($q) => $q.httpInterceptor({ shownIn: '' }), /badoption.*shownIn/],
    [($q) => $q.httpInterceptor({ silentIf: 404 }), /badoption.*silentIf/],
    [($q) => $q.httpInterceptor({ silentIf: new Date() }), /badmatcher.*silentIf/],
    [($q) => $q.httpInterceptor({ remindAfter: '60s' }), /badoption.*remindAfter/],
    [($q) => $q.httpInterceptor({ onReconnect: true }), /badoption.*onReconnect/],
    [($q) => $q.httpInterceptor({ retry: { retryIf: 503 } }), /badoption.*retryIf/],
    [($q) => $q.httpInterceptor({ retry: { retryIf: new Date() } }), /badmatcher.*retryIf/],
    [($q) => $q.httpInterceptor({ retry: true }), /badoption.*retry/],
    [($q) => $q.httpInterceptor({ retry: { statuses: ['503'] } }), /badoption.*statuses/],
    [($q) => $q.httpInterceptor({ onStatus: { offline: noop } }), /unknownoption.*got "offline"/],
    [($q) => $q.httpInterceptor({ onStatus: { 401: 'login' } }), /badoption.*onStatus.401/],
  ];
  for (const [call, message] of calls) {
    it(`are refused at once in ${String(call).replace(/^.*?=> /, '')}`, () => {
      const { $q } = createApp();
      expect(() => call($q)).toThrowError(TypeError, new RegExp(`^\\[qGuard:${message.source}`));
    });
  }
});
