// Adding the module must change nothing for code that knows nothing of it.
import { createApp, isBefore16, noop, outcomeOf, throwing } from './support/app';
import { createHttpApp } from './support/http';

const providing = (setUp) => ['$provide', ($provide) => void setUp($provide)];

describe("a spec's stand-in", () => {
  const SERVICES = [
    '$http',
    '$httpBackend',
    '$timeout',
    '$q',
    '$$q',
    '$resource',
    '$state',
    '$route',
    '$uibModal',
  ];
  const ways = {
    value: ($provide, name, fake) => $provide.value(name, fake),
    factory: ($provide, name, fake) => $provide.factory(name, () => fake),
  };

  for (const name of SERVICES) {
    for (const [way, provide] of Object.entries(ways)) {
      it(`for ${name}, given by ${way}, stays as it is in either order`, () => {
        for (const fake of [{ transitionTo: noop, open: noop }, jasmine.createSpy()]) {
          const before = { ...fake };
          const standIn = providing(($provide) => provide($provide, name, fake));
          for (const modules of [
            [standIn, 'qGuard'],
            ['qGuard', standIn],
          ]) {
            expect(angular.injector(['ng', 'ngMock', 'ngResource', ...modules]).get(name)).toBe(fake);
            expect({ ...fake }).toEqual(before);
          }
        }
      });
    }
  }

  for (const name of ['$http', '$httpBackend', '$timeout', '$resource']) {
    it(`for ${name}, given by a decorator, stays as it is`, () => {
      const fake = { get: noop };
      const standIn = providing(($provide) => $provide.decorator(name, [() => fake]));
      expect(angular.injector(['ng', 'ngMock', 'ngResource', standIn, 'qGuard']).get(name)).toBe(fake);
    });
  }
});

it('an app with watchNative starts and ends when $window has a stand-in', () => {
  const standIn = providing(($provide) => $provide.value('$window', { document, location: {}, alert: noop }));
  const { $q, $rootScope } = createApp({
    modules: [standIn, 'qGuard'],
    configure: (guard) => guard.watchNative(true),
  });
  expect([$q.fcall, $rootScope.$broadcast('$destroy').name]).toEqual([jasmine.any(Function), '$destroy']);
});

it('a missing templateUrl fails a spec under ngMock, as on stock AngularJS', () => {
  const interceptor = ['$q', ($q) => $q.httpInterceptor({ onUnhandled: noop, includeWrapped: true })];
  const withInterceptor = ['$httpProvider', ({ interceptors }) => void interceptors.push(interceptor)];
  const widget = [
    '$compileProvider',
    (provider) => void provider.directive('widget', () => ({ templateUrl: 'lost.html' })),
  ];
  for (const modules of [[], ['qGuard'], ['qGuard', withInterceptor]]) {
    const { get } = angular.injector(['ng', 'ngMock', widget, ...modules]);
    get('$httpBackend').whenGET('lost.html').respond(404);
    get('$compile')('<div widget></div>')(get('$rootScope'));
    expect(get('$httpBackend').flush).toThrowError(/tpload/);
  }
});

describe('services', () => {
  const WATCHED = [
    '$q',
    '$$q',
    '$rootScope',
    '$browser',
    '$exceptionHandler',
    '$log',
    '$http',
    '$timeout',
    '$templateCache',
  ];

  for (const asked of ['$filter', '$$q', '$q', '$timeout', '$http', '$resource']) {
    it(`are created as on stock AngularJS when only ${asked} is asked for`, () => {
      const [stock, guarded] = [[], ['qGuard']].map((modules) => {
        const created = [];
        const spy = providing(($provide) =>
          WATCHED.forEach((name) =>
            $provide.decorator(name, ['$delegate', (service) => (created.push(name), service)]),
          ),
        );
        angular.injector(['ng', 'ngMock', 'ngResource', 'ngRoute', spy, ...modules]).get(asked);
        return created;
      });
      expect(guarded).toEqual(stock);
    });
  }
});

describe('a rejection outside a digest, with nobody to tell', () => {
  let app, watcher;
  beforeEach(() => {
    app = createApp({ configure: (guard) => guard.logUnhandled(false).grace(50) });
    app.$rootScope.$watch((watcher = jasmine.createSpy()));
  });

  it('starts no digest and no timer', () => {
    for (const name of ['$q', '$$q']) app.$injector.get(name).defer().reject('unheard');
    expect(app.$timeout.verifyNoPendingTasks).not.toThrow();
    expect(watcher).not.toHaveBeenCalled();
    app.digest();
    expect(app.timers()).toEqual([]);
  });

  it('still reaches a listener or a default handler that comes just after', () => {
    const heard = [];
    app.$q.reject('first').ifUnhandled((reason) => heard.push(reason));
    app.$timeout.flush(50);
    app.$q.reject('second');
    app.$q.onUnhandled(({ reason }) => heard.push(reason));
    app.tick(50);
    expect(heard).toEqual(['first', 'second']);
  });
});

describe("Jasmine's toEqual", () => {
  const WAYS = {
    rejected: ($q, value) => $q.reject(value),
    fulfilled: ($q, value) => $q.when(value),
    'rejected by a deferred': ($q, value) => {
      const deferred = $q.defer();
      deferred.reject(value);
      return deferred.promise;
    },
  };
  for (const [way, create] of Object.entries(WAYS)) {
    for (const traceOrigins of [false, true]) {
      it(`compares promises that are ${way} by their values, with traceOrigins ${traceOrigins}`, () => {
        const app = createApp({ configure: (guard) => guard.traceOrigins(traceOrigins) });
        const [first, same, other] = [1, 1, 2].map((id) => create(app.$q, { id }));
        app.digest();
        expect(first).toEqual(same);
        expect(first).not.toEqual(other);
      });
    }
  }

  it('leaves the promises that it has compared tracked', () => {
    const app = createApp();
    const [loose, caught] = ['same', 'same'].map((reason) => app.$q.reject(reason));
    expect(loose).toEqual(caught);
    expect(loose).not.toEqual(app.$q.when('same'));
    loose.then(noop);
    caught.catch(noop);
    app.digest();
    expect(app.reasons()).toEqual(['same']);
  });
});

it('a suite piles up no listeners and no panels, even if its ngMock never destroys an app', () => {
  const listeners = new Set();
  spyOn(window, 'addEventListener').and.callFake((type, listener) => listeners.add(listener));
  spyOn(window, 'removeEventListener').and.callFake((type, listener) => listeners.delete(listener));
  const count = () => listeners.size + document.querySelectorAll('q-guard-inspector').length;
  function runSpec() {
    const settings = { modules: ['qGuardInspector'], configure: (guard) => guard.watchNative(true) };
    const { $http, $rootScope } = createHttpApp({ shownIn: '.error' }, settings);
    expect($http).toBeDefined();
    const afterSpec = count();
    if (angular.version.minor >= 5) $rootScope.$destroy();
    return afterSpec;
  }
  const first = runSpec();
  expect(first).toBeGreaterThan(0);
  expect([runSpec(), runSpec(), runSpec()]).toEqual([first, first, first]);
});

it('angular.merge, copy and equals take a promise in any state', () => {
  const app = createHttpApp({}, { configure: (guard) => guard.traceOrigins(true) });
  const { $q } = app;
  const pending = $q.defer().promise;
  const promises = {
    done: $q.when(1),
    pending,
    adopting: $q.when(pending),
    failed: $q.reject('x').then(noop),
  };
  promises.failed.catch(noop);
  app.digest();
  expect(Object.keys((angular.merge ?? angular.extend)({}, promises))).toEqual(Object.keys(promises));
  expect(angular.equals(angular.copy(promises), promises)).toBeTrue();
});

describe('a thrown value that is caught', () => {
  it('is logged as a string if it is one, and never as unhandled', () => {
    const app = createApp({ configure: (guard) => guard.logThrown('always') });
    const thrown = ['oops', { password: 'SECRET' }, undefined];
    thrown.forEach((value) => app.$q.when().then(throwing(value)).catch(noop));
    app.$q.fcall(throwing('from fcall')).catch(noop);
    app.digest();
    expect(app.logged.map(String)).toEqual([
      'from fcall',
      'oops',
      'Error: Thrown: {"password":[hidden]}',
      'Error: Thrown: undefined',
    ]);
  });
});

describe('the members of a promise from $http', () => {
  it('that a decorator adds are there with the interceptor too', () => {
    const decorate = ($http) =>
      Object.assign((config) => Object.assign($http(config), { abort: noop }), $http);
    const decorator = providing(($provide) => $provide.decorator('$http', ['$delegate', decorate]));
    const app = createHttpApp({}, { modules: [decorator, 'qGuard'] });
    app.serve('GET', '/things', 200);
    expect(app.$http({ url: '/things' }).abort).toBe(noop);
    app.flush();
  });

  if (!isBefore16) return;
  for (const isEnabled of [true, false]) {
    it(`accept and refuse as .success() and .error() do on stock, with the extensions ${isEnabled ? 'on' : 'off'}`, () => {
      const configure = (guard, providers) =>
        providers.get('$httpProvider').useLegacyPromiseExtensions?.(isEnabled);
      const apps = [
        createApp({ modules: [], configure }),
        createApp({ configure }),
        createHttpApp({}, { configure }),
      ];
      const [stock, ...guarded] = apps.map(({ $http }) =>
        ['success', 'error'].flatMap((method) =>
          [noop, undefined, null, 'text'].map((callback) => {
            const promise = $http.get('/things');
            try {
              return promise[method](callback) === promise;
            } catch (error) {
              return error.message;
            }
          }),
        ),
      );
      expect(guarded).toEqual([stock, stock]);
    });
  }
});

it('a recursive retry that rethrows one constant is one failure', () => {
  const app = createApp();
  const attempt = (left) =>
    app.$q.reject('busy').catch((reason) => (left ? attempt(left - 1) : app.$q.reject(reason)));
  const outcome = outcomeOf(attempt(200));
  attempt(200);
  app.digest();
  expect([outcome, app.reasons()]).toEqual([{ reason: 'busy' }, ['busy']]);
});
