import { createApp, isBefore16, noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';

describe('the global HTTP handler', () => {
  const callers = {
    'has no callback': [1, noop],
    'has only a success callback': [1, (promise) => promise.then(noop).finally(noop)],
    'has two branches': [1, (promise) => [promise.then(noop), promise.then(noop)]],
    rethrows: [1, (promise, $q) => promise.catch($q.reject)],
    'passes the response on from a timer': [
      1,
      (promise, $q) => promise.catch((response) => void $q.delay(0).then(() => $q.reject(response))),
    ],
    'has an error callback': [0, (promise) => promise.then(noop, noop)],
    'catches beside a finally': [0, (promise) => [promise.finally(noop), promise.catch(noop)]],
    'has a default handler on one branch': [
      0,
      (promise) => [promise.then(noop), promise.then(noop).ifUnhandled(noop)],
    ],
    'marks it handled': [
      0,
      (promise, $q) => promise.catch((response) => $q.reject($q.markHandled(response))),
    ],
    'sets handled': [
      0,
      (promise, $q) => promise.catch((response) => $q.reject(Object.assign(response, { handled: true }))),
    ],
  };
  for (const [name, [toasts, use]] of Object.entries(callers)) {
    it(`shows ${toasts} toast when the caller ${name}`, () => {
      const app = createHttpApp();
      app.serve('GET', '/things', 500);
      use(app.$http.get('/things'), app.$q);
      app.flush();
      app.tick();
      expect([app.toasts.length, app.logged, app.pending]).toEqual([toasts, [], [1, 0]]);
    });
  }

  it('can decline by rethrowing', () => {
    const app = createHttpApp({ onUnhandled: (error) => throwing(error)() });
    const listener = jasmine.createSpy();
    app.$q.onUnhandled({ status: 500 }, listener);
    app.serve('GET', '/things', 500);
    app.$http.get('/things');
    app.flush();
    expect(app.logged).toEqual([jasmine.any(app.$q.HttpError)]);
    expect(listener.calls.argsFor(0)[0].reason).toBe(app.logged[0].response);
  });
});

describe('the interceptor', () => {
  it('runs onStatus by status, else by kind, caught or not, and reports nothing more', () => {
    const seen = [];
    const note = (name) => (error) => seen.push(`${name} ${error.url}`);
    const app = createHttpApp({
      onStatus: { 403: note('403'), status: note('other'), network: note('network') },
    });
    [403, 500, -1].forEach((status) => app.serve('GET', `/${status}`, status));
    const outcome = outcomeOf(app.$http.get('/403'));
    app.$http.get('/500');
    app.$http.get('/-1');
    app.flush();
    expect(seen.sort()).toEqual(['403 /403', 'network /-1', 'other /500']);
    expect([outcome.reason.status, app.toasts, app.logged]).toEqual([403, [], []]);
  });

  it('turns a 2xx into a failure by rejectIf, and calls onSuccess only for the rest', () => {
    const onSuccess = jasmine.createSpy();
    const app = createHttpApp({ rejectIf: ({ data }) => data.success === false, onSuccess });
    app.serve('GET', '/things', [200, { success: false, message: 'No stock' }], [200, { success: true }]);
    [1, 2].forEach(() => app.$http.get('/things'));
    app.flush();
    expect(app.toasts.map(({ kind, status, message }) => [kind, status, message])).toEqual([
      ['rejected', 200, 'No stock'],
    ]);
    expect(onSuccess).toHaveBeenCalledOnceWith(jasmine.objectContaining({ data: { success: true } }));
  });

  for (const mapped of [{ invalid: true }, 'invalid', null]) {
    it(`gives callers ${JSON.stringify(mapped)} from mapError, and still toasts if it is not caught`, () => {
      const app = createHttpApp({ mapError: ({ status }) => (status === 422 ? mapped : undefined) });
      [422, 500].forEach((status) => app.serve('GET', `/${status}`, status));
      const outcomes = ['/422', '/500'].map((url) => outcomeOf(app.$http.get(url)));
      app.$http.get('/422').catch(app.$q.reject);
      app.$http.get('/422', { guard: { silent: true } });
      app.flush();
      expect([outcomes[0].reason, outcomes[1].reason.status]).toEqual([mapped, 500]);
      expect([app.toasts.map(({ status }) => status), app.logged]).toEqual([[422], []]);
    });
  }

  it('skips onStatus and reports for a silent call, and the loader for a background one', () => {
    const app = createHttpApp({ onStatus: { 403: fail } });
    app.serve('GET', '/things', 403);
    app.$http.get('/things', { guard: { silent: true, background: true } }).ifUnhandled(fail);
    app.flush();
    expect([app.toasts, app.logged, app.pending]).toEqual([[], [], []]);
  });

  it('refuses a bad call at once, without counting it', () => {
    const app = createHttpApp();
    expect(() => app.$http.get('/things', { guard: { quiet: true } })).toThrowError(/unknownoption.*"quiet"/);
    expect(() => app.$http('/things')).toThrowError(/\$http:badreq/);
    expect(app.pending).toEqual([]);
  });

  for (const name of ['onStatus', 'onSuccess', 'onPendingChange', 'rejectIf', 'mapError', 'onRetry']) {
    it(`logs a throw in ${name}, and the callers still get their responses`, () => {
      const thrower = throwing(name);
      const special = { onStatus: { onStatus: { 503: thrower } }, onRetry: { retry: { onRetry: thrower } } };
      const app = createHttpApp(special[name] ?? { [name]: thrower });
      [200, 503].forEach((status) => app.serve('GET', `/${status}`, status));
      const [good, bad] = ['/200', '/503'].map((url) => outcomeOf(app.$http.get(url)));
      app.drain();
      expect([good.value.status, bad.reason.status]).toEqual([200, 503]);
      expect(new Set(app.reasons())).toEqual(new Set([name]));
    });
  }

  for (const place of ['before', 'after']) {
    for (const hook of ['request', 'response']) {
      it(`passes on the error of an interceptor ${place} it that throws in ${hook}`, () => {
        const bug = new Error(hook);
        const app = createHttpApp(
          { retry: 2, mapError: fail, onSuccess: fail },
          { [place]: [() => ({ [hook]: throwing(bug) })] },
        );
        app.serve('GET', '/things', 200);
        const outcome = outcomeOf(app.$http.get('/things'));
        app.drain();
        expect(outcome.reason).toBe(bug);
        expect([app.pending, app.toasts, app.logged]).toEqual([[1, 0], [], []]);
      });
    }

    it(`gives onSuccess a response when an interceptor ${place} it unwraps the data`, () => {
      const onSuccess = jasmine.createSpy();
      const unwrap = () => ({ response: (response) => response.data });
      const app = createHttpApp({ onSuccess }, { [place]: [unwrap] });
      app.serve('GET', '/things', [200, 'body']);
      app.$http.get('/things');
      app.flush();
      expect(onSuccess).toHaveBeenCalledOnceWith(jasmine.objectContaining({ status: 200, data: 'body' }));
    });
  }

  it('handles once the failure of a call that another interceptor makes', () => {
    const onStatus = { 503: jasmine.createSpy() };
    const withToken = ($injector) => ({
      request: (config) =>
        config.url === '/token'
          ? config
          : $injector
              .get('$http')
              .get('/token')
              .then(() => config),
    });
    const app = createHttpApp({ retry: 1, onStatus }, { before: [['$injector', withToken]] });
    app.serve('GET', '/token', 503);
    app.$http.get('/things');
    app.drain();
    expect([app.requests.length, onStatus[503].calls.count(), app.pending.at(-1)]).toEqual([2, 1, 0]);
  });

  it('gives two callers of a cached GET a failure each, from one request', () => {
    const app = createHttpApp();
    app.serve('GET', '/things', 500);
    const outcome = outcomeOf(app.$http.get('/things', { cache: true }));
    app.$http.get('/things', { cache: true });
    app.flush();
    expect([outcome.reason.status, app.toasts.length, app.requests.length, app.pending]).toEqual([
      500,
      1,
      1,
      [1, 2, 1, 0],
    ]);
  });

  it('keeps the short methods, defaults and pendingRequests', () => {
    const app = createHttpApp();
    app.$http.defaults.headers.common.Team = 'blue';
    for (const method of ['get', 'head', 'delete', 'post', 'put', 'patch']) {
      app.serve(method.toUpperCase(), /things/, 200);
      app.$http[method]('/things', ...(method[0] === 'p' ? ['body'] : []), { params: { a: 1 } });
    }
    app.digest();
    expect(app.$http.pendingRequests.length).toBe(6);
    app.flush();
    expect(
      app.requests.map(({ method, url, body, headers }) =>
        [method, url, body ?? '-', headers.Team].join(' '),
      ),
    ).toEqual([
      ...['GET', 'HEAD', 'DELETE'].map((method) => `${method} /things?a=1 - blue`),
      ...['POST', 'PUT', 'PATCH'].map((method) => `${method} /things?a=1 body blue`),
    ]);
  });

  it('works as a named service, and leaves the list of interceptors as it was', () => {
    let interceptors;
    const onUnhandled = jasmine.createSpy();
    const app = createApp({
      configure(guard, providers) {
        providers
          .get('$provide')
          .factory('errors', ['$q', ($q) => ({ ...$q.httpInterceptor({ onUnhandled }) })]);
        ({ interceptors } = providers.get('$httpProvider'));
        interceptors.push('errors');
      },
    });
    app.$httpBackend.whenGET('/things').respond(500);
    app.$http.get('/things');
    app.$httpBackend.flush();
    expect([onUnhandled.calls.count(), interceptors]).toEqual([1, ['errors']]);
  });
});

for (const modules of [
  ['qGuard', 'ngResource'],
  ['ngResource', 'qGuard'],
]) {
  describe(`$resource, listed as ${modules}`, () => {
    const uses = {
      'no error callback': [1, (Thing) => Thing.get({ id: 1 }, noop)],
      'an error callback': [0, (Thing) => Thing.get({ id: 1 }, noop, noop)],
      'an error callback on an instance': [0, (Thing) => new Thing().$get({ id: 1 }, undefined, noop)],
      'a catch on $promise': [0, (Thing) => Thing.get({ id: 1 }).$promise.catch(noop)],
    };
    if (isBefore16)
      uses['an error callback on a bound class'] = [0, (Thing) => Thing.bind({ id: 1 }).get(noop, noop)];
    for (const [name, [toasts, use]] of Object.entries(uses)) {
      it(`retries, and shows ${toasts} toast with ${name}`, () => {
        const app = createHttpApp({ retry: 1 }, { modules });
        app.serve('GET', '/things/1', 503);
        use(app.$injector.get('$resource')('/things/:id'));
        app.drain();
        expect([app.toasts.length, app.requests.length, app.logged]).toEqual([toasts, 2, []]);
      });
    }
  });
}

describe('.success() and .error()', () => {
  if (!isBefore16) {
    it('do not come back on 1.6 and later', () => {
      const app = createHttpApp();
      app.serve('GET', '/things', 200);
      expect(app.$http.get('/things').success).toBeUndefined();
      app.flush();
    });
    return;
  }

  for (const [name, create] of Object.entries({ with: createHttpApp, without: createApp })) {
    it(`count as handling only together, ${name} the interceptor`, () => {
      const app = create();
      const onError = jasmine.createSpy();
      app.$httpBackend.whenGET(/./).respond(500, 'body');
      app.$http.get('/handled').success(fail).error(onError);
      app.$http.get('/loose').success(fail).success(fail);
      app.$httpBackend.flush();
      expect(onError).toHaveBeenCalledOnceWith(
        'body',
        500,
        jasmine.any(Function),
        jasmine.objectContaining({ url: '/handled' }),
      );
      expect((app.toasts ?? app.logged).map(({ url }) => url)).toEqual(['/loose']);
    });
  }

  it('follow the last attempt, and a bug in them is reported', () => {
    const app = createHttpApp({ retry: 1 });
    app.serve('GET', '/things', 503, [200, 'body']);
    app.$http
      .get('/things')
      .success((data) => throwing(data)())
      .error(fail);
    app.drain();
    expect(app.reasons()).toEqual(['body']);
  });
});

describe('an app with no interceptor of ours', () => {
  it('sees $http behave as it does without the module', () => {
    const [stock, guarded] = [[], ['qGuard']].map((modules) => {
      const { $q, $http, $httpBackend } = (() => {
        const app = createApp({ modules });
        // Made, but never listed.
        app.$q.httpInterceptor?.({ retry: 2 });
        return app;
      })();
      const trace = [];
      const note = (result) =>
        trace.push(
          result instanceof Error ? result.name : [result.status, result.data, Object.keys(result.config)],
        );
      const tick = (count) => count && $q.when().then(() => trace.push(count) && tick(count - 1));
      $httpBackend.whenGET('/ok').respond(200, '{"a":1}');
      $httpBackend.whenGET('/down').respond(503);
      $httpBackend.whenGET('/broken').respond(200, '{"a', { 'Content-Type': 'application/json' });
      ['/ok', '/down', '/broken'].forEach((url) => $http.get(url, { guard: { retry: 2 } }).then(note, note));
      $httpBackend.flush();
      $http.get('/cached', { cache: { get: () => 'hit' } }).then(note);
      tick(12);
      $httpBackend.verifyNoOutstandingExpectation();
      return trace;
    });
    expect(guarded).toEqual(stock);
    expect(stock.length).toBe(16);
  });
});
