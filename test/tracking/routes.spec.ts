import { createApp, noop, outcomeOf, throwing } from '../support/app';

for (const reason of [new Error('failure'), { code: 1 }, 'text', undefined, NaN]) {
  describe(`following a failure with the reason ${reason}`, () => {
    let app, $q, events;
    beforeEach(() => {
      ({ $q } = app = createApp());
      events = [];
      $q.onUnhandled((event) => events.push(event));
    });

    const fail = () => $q.reject(reason);
    function forward(promise) {
      const deferred = $q.defer();
      promise.then(deferred.resolve, deferred.reject);
      return deferred.promise;
    }
    function expectReports(count) {
      app.tick(100);
      expect(events.map((event) => event.reason)).toEqual(Array(count).fill(reason));
      expect(app.logged.length).toBe(count);
    }

    const sources = {
      reject: fail,
      defer() {
        const deferred = $q.defer();
        deferred.reject(reason);
        return deferred.promise;
      },
      'the constructor': () => $q((resolve, reject) => reject(reason)),
      'a throw': () => $q.when().then(throwing(reason)),
      'a foreign thenable': () => $q.when({ then: (resolve, reject) => reject(reason) }),
    };
    for (const [name, source] of Object.entries(sources)) {
      it(`reports one made by ${name}, with its loose end`, () => {
        const promise = source();
        expectReports(1);
        expect(events[0].promise).toBe(promise);
        expect(events[0].caughtElsewhere).toBeFalse();
      });
    }

    const routes = {
      then: (promise) => promise.then(noop),
      finally: (promise) => promise.finally(noop),
      'a finally that returns a promise': (promise) => promise.finally(() => $q.when()),
      'a rethrow': (promise) => promise.catch(throwing(reason)),
      'return $q.reject': (promise) => promise.catch($q.reject),
      'an asynchronous rethrow': (promise) => promise.catch(() => $q.when().then(fail)),
      'a returned promise': (promise) => $q.when().then(() => promise),
      'a handler that returns its own promise': (promise) => promise.catch(() => promise),
      '$q.when': (promise) => $q.when(promise),
      '$q.all': (promise) => $q.all([$q.when(), promise]),
      '$q.all, twice over': (promise) => $q.all([promise, promise.then(noop), promise]),
      'a deferred': forward,
      'catchIf that does not match': (promise) => promise.catchIf('other', noop),
      timeout: (promise) => promise.timeout(50),
      cancelOn: (promise) => promise.cancelOn(app.$rootScope),
    };
    for (const [name, route] of Object.entries(routes)) {
      describe(`through ${name}`, () => {
        it('is reported once for all its loose ends', () => {
          const source = fail();
          route(source).then(noop);
          route(source).then(noop);
          source.then(noop);
          expectReports(1);
          expect(events[0].caughtElsewhere).toBeFalse();
        });

        it('is not lost behind a finally', () => {
          route(fail()).finally(noop);
          expectReports(1);
        });

        it('is quiet when caught at the end, even with a finally beside it', () => {
          const source = fail();
          source.finally(noop);
          route(source).catch(noop);
          expectReports(0);
        });

        it('keeps its default handler', () => {
          const handler = jasmine.createSpy();
          route(fail().ifUnhandled(handler));
          expectReports(0);
          expect(handler).toHaveBeenCalledOnceWith(reason, jasmine.any(Object));
        });
      });
    }

    it('tells separate rejections apart, also inside a handler', () => {
      fail();
      fail()
        .optionalCatch()
        .catch(() => void [fail(), fail()]);
      expectReports(3);
    });

    it('does not mistake an older failure for a rethrow', () => {
      const older = fail();
      fail()
        .optionalCatch()
        .catch(() => older);
      expectReports(1);
    });

    it('reports a loose branch beside a caught one, and says so', () => {
      const source = fail();
      source.then(noop);
      source.catch(noop);
      expectReports(1);
      expect(events[0].caughtElsewhere).toBeTrue();
    });

    it('does not report again at the end of a slow finally', () => {
      const source = fail();
      source.then(noop);
      source.finally(() => $q.delay(10));
      expectReports(1);
    });

    it('keeps a default handler across a slow finally', () => {
      const handler = jasmine.createSpy();
      fail()
        .ifUnhandled(handler)
        .finally(() => $q.delay(10));
      expectReports(0);
      expect(handler).toHaveBeenCalledTimes(1);
    });

    it('reports a new loose end in a later digest', () => {
      const source = fail();
      expectReports(1);
      source.then(noop);
      expectReports(2);
    });

    it('accepts a handler that comes later in the same digest', () => {
      const source = fail();
      app.$rootScope.$watch(noop, () => source.catch(noop));
      expectReports(0);
    });

    it('reports once on $$q, however many ticks apart its loose ends are', () => {
      const source = app.$injector.get('$$q').reject(reason);
      source.then(noop);
      source.then(noop).then(noop).then(noop);
      expectReports(1);
    });
  });
}

describe('tracking', () => {
  let app, $q;
  beforeEach(() => ({ $q } = app = createApp()));

  it('starts a new failure when a handler gives a new reason', () => {
    const source = $q.reject('first').ifUnhandled(fail);
    source.catch(() => $q.reject('second'));
    $q.reject('third').finally(throwing('fourth'));
    app.digest();
    expect(app.reasons().sort()).toEqual(['fourth', 'second']);
  });

  it('lets $q.all consume its later failures', () => {
    const [first, second] = [$q.reject(1), $q.reject(2)];
    $q.all([first, second]);
    second.finally(noop);
    app.digest();
    expect(app.reasons()).toEqual([1]);
  });

  it('starts a digest for a rejection outside of one', () => {
    $q.reject('alone');
    app.$timeout.flush();
    expect(app.reasons()).toEqual(['alone']);
  });

  it('starts no digest of its own at boot, for a cancelled timer, or for a failure caught on $$q', () => {
    const [stock, guarded] = [createApp({ modules: [] }), app].map(({ $injector, $rootScope, $timeout }) => {
      const watcher = jasmine.createSpy();
      const $$q = $injector.get('$$q');
      $rootScope.$watch(watcher);
      $timeout.cancel($timeout(noop, 10));
      const source = $$q.reject('caught');
      $$q.when().then(() => source.then(noop).catch(noop));
      $timeout.flush(0);
      return watcher.calls.any();
    });
    expect([guarded, app.logged]).toEqual([stock, []]);
  });

  it('adds nothing to a digest with no failure', () => {
    const afterDigest = spyOn(Object.getPrototypeOf(app.$rootScope), '$$postDigest').and.callThrough();
    const queued = spyOn(Object.getPrototypeOf(app.$rootScope), '$evalAsync').and.callThrough();
    $q.when().then(noop).then(noop);
    app.digest();
    expect(afterDigest).not.toHaveBeenCalled();
    expect(queued.calls.count()).toBeLessThanOrEqual(3);
  });

  it('follows a long chain without recursion', () => {
    const handler = jasmine.createSpy();
    let promise = $q.reject('far').ifUnhandled(handler);
    for (let step = 0; step < 20000; step++) promise = promise.then(noop);
    app.digest();
    expect(handler).toHaveBeenCalledTimes(1);
  });

  it('keeps $$state as libraries use it', () => {
    const promise = $q.reject('silenced');
    promise.$$state.pur = true;
    app.digest();
    expect([promise.$$state.status, promise.$$state.value]).toEqual([2, 'silenced']);
    expect(app.logged).toEqual([]);
  });

  it('keeps promises fit for angular.copy and JSON', () => {
    const failed = $q.reject('reason');
    const fulfilled = $q.when('value');
    failed.catch(noop);
    app.digest();
    const copies = angular.copy([fulfilled, failed]).map(outcomeOf);
    app.digest();
    expect(copies).toEqual([{ value: 'value' }, { reason: 'reason' }]);
    expect(angular.toJson({ failed })).toBe('{"failed":{}}');
    expect(JSON.stringify(failed)).toContain('"status":2');
  });
});
