import { noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp, JSON_TYPE } from '../support/http';

describe('response transforms', () => {
  for (const place of ['before', 'after']) {
    it(`can be removed by identity in an interceptor ${place} ours`, () => {
      const keepText = () => ({
        request(config) {
          const [parseJson] = app.$http.defaults.transformResponse;
          config.transformResponse = config.transformResponse.filter((each) => each !== parseJson);
          return config;
        },
      });
      const app = createHttpApp({ retry: 1 }, { [place]: [keepText] });
      app.serve('GET', '/things', 503, [200, '{"id":9007199254740993}', JSON_TYPE]);
      const outcome = outcomeOf(app.$http.get('/things'));
      app.drain();
      expect(outcome.value.data).toBe('{"id":9007199254740993}');
    });
  }

  it('survive a broken body when an interceptor copies the config', () => {
    const app = createHttpApp({}, { before: [() => ({ request: (config) => angular.copy(config) })] });
    app.serve('GET', '/things', [502, '{"cut', JSON_TYPE]);
    const outcome = outcomeOf(app.$http.get('/things'));
    app.drain();
    expect(outcome.reason.config.transformResponse).toEqual(app.$http.defaults.transformResponse);
  });

  it("are the app's own for every hook and in every response", () => {
    const seen = [];
    const note = (config) => seen.push(config.transformResponse === transformResponse);
    const transformResponse = [angular.fromJson];
    const spy = ($q) => ({
      request: (config) => (note(config), config),
      response: (response) => (note(response.config), response),
      responseError: (response) => (note(response.config), $q.reject(response)),
    });
    const app = createHttpApp({}, { after: [['$q', spy]] });
    const answers = [[200, '1'], 204, [200, '{"cut'], [500, '{"cut'], -1];
    app.serve('GET', '/things', ...answers);
    const outcomes = answers.map(() => outcomeOf(app.$http.get('/things', { transformResponse })));
    app.drain();
    outcomes.forEach(({ value, reason }) => note((value ?? reason).config));
    expect(seen).toEqual(Array(15).fill(true));
  });

  for (const status of [200, 500]) {
    it(`bring what they throw on purpose at a ${status} to the caller`, () => {
      const app = createHttpApp();
      const thrown = [new Error('refused'), { code: 7 }, 'text'];
      app.serve('GET', '/things', [status, 'body']);
      const outcomes = thrown.map((value) =>
        outcomeOf(app.$http.get('/things', { transformResponse: throwing(value) })),
      );
      app.drain();
      expect(outcomes.map(({ reason }) => reason)).toEqual(thrown);
    });
  }

  it('wrap an error status in what they throw, with includeWrapped', () => {
    const app = createHttpApp({ includeWrapped: true });
    app.serve('GET', '/things', [500, 'body'], [200, 'body']);
    [1, 2].forEach(() => app.$http.get('/things', { transformResponse: throwing('refused') }));
    app.drain();
    expect([app.toasts.map(({ status }) => status), app.reasons()]).toEqual([[500], ['refused']]);
  });
});

describe('a template', () => {
  it('runs neither onSuccess nor rejectIf, and is pending only while it is fetched', () => {
    const app = createHttpApp({ onSuccess: fail, rejectIf: fail });
    const $templateRequest = app.$injector.get('$templateRequest');
    app.$injector.get('$templateCache').put('cached.html', '<p>cached</p>');
    app.serve('GET', 'remote.html', [200, '<p>remote</p>']);
    const outcomes = ['cached.html', 'remote.html'].map((url) => outcomeOf($templateRequest(url)));
    app.drain();
    $templateRequest('remote.html');
    app.drain();
    expect([outcomes, app.pending]).toEqual([
      [{ value: '<p>cached</p>' }, { value: '<p>remote</p>' }],
      [1, 0],
    ]);
  });
});

describe('a call that is mapped to a shared constant', () => {
  for (const value of ['failed', { failed: true }]) {
    describe(JSON.stringify(value), () => {
      let app, constant;
      beforeEach(() => {
        constant = angular.copy(value);
        app = createHttpApp({ mapError: () => constant });
        app.serve('GET', /./, 500);
      });

      it('keeps what is known of it to itself', () => {
        app.$http.get('/loud');
        app.$http.get('/silent', { guard: { silent: true } });
        app.drain();
        app.$q.reject(constant);
        app.digest();
        expect([app.toasts.map(({ url }) => url), app.reasons()]).toEqual([['/loud'], [constant]]);
      });

      it('keeps a mark to itself', () => {
        app.$http.get('/marked').catch((reason) => app.$q.reject(app.$q.markHandled(reason)));
        app.drain();
        app.$http.get('/loud');
        app.drain();
        expect(app.toasts.map(({ url }) => url)).toEqual(['/loud']);
      });

      it('is neither reported nor tried again once it is aborted', () => {
        const abort = app.$q.defer();
        const task = jasmine
          .createSpy()
          .and.callFake(() => app.$http.get('/slow', { timeout: abort.promise }));
        app.$q.retry(task).then(noop);
        app.digest();
        abort.resolve();
        app.tick(5000);
        expect([task.calls.count(), app.toasts, app.logged]).toEqual([1, [], []]);
      });
    });
  }
});

it('the stack of an HttpError leads to the code that made the call', () => {
  const app = createHttpApp({ retry: 1 });
  // With void they are no tail calls, whose frames WebKit drops.
  const callers = {
    loadOrders: () => void app.$http.get('/things'),
    loadUsers: () => void app.$http({ url: '/things' }),
  };
  app.serve('GET', '/things', 500);
  Object.values(callers).forEach((call) => call());
  app.drain();
  expect(
    app.toasts.map(({ stack }) => /loadOrders|loadUsers/.exec(stack.split('\n')[1])?.[0]).sort(),
  ).toEqual(Object.keys(callers));
});
