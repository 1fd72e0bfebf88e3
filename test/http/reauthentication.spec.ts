import { noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp, JSON_TYPE } from '../support/http';

describe('reauthenticate', () => {
  let app, runs, validToken;

  const refresh = () =>
    app.$http.post('/refresh').then(({ data }) => (app.$http.defaults.headers.common.Authorization = data));
  const sent = (url) =>
    app.requests.filter((request) => request.url === url).map(({ headers }) => headers.Authorization);

  function start(reauthenticate = refresh, { refusal = 401, refreshes = [[200, 'new']], ...options } = {}) {
    runs = 0;
    validToken = 'new';
    app = createHttpApp({ reauthenticate: (error) => (runs++, reauthenticate(error)), ...options });
    app.$http.defaults.headers.common.Authorization = 'old';
    app.serve('GET', '/things', (headers) => (headers.Authorization === validToken ? 200 : refusal));
    app.serve('POST', '/refresh', ...refreshes);
  }

  it('shares one run among five calls, one of them late, and replays each with the new token', () => {
    const renewal = {};
    start((error) => Object.assign(renewal, app.$q.defer(), { error }).promise);
    const outcomes = [1, 2, 3, 4, 5].map(() => outcomeOf(app.$http.get('/things')));
    app.flush(4);
    app.$http.defaults.headers.common.Authorization = 'new';
    renewal.resolve();
    app.drain();
    expect([runs, renewal.error.status]).toEqual([1, 401]);
    expect(sent('/things')).toEqual([...Array(5).fill('old'), ...Array(5).fill('new')]);
    expect(outcomes.map(({ value }) => value.status)).toEqual(Array(5).fill(200));
    expect(app.pending).toEqual([1, 2, 3, 4, 5, 4, 3, 2, 1, 0]);
  });

  it('runs again when the session expires again', () => {
    start(refresh, {
      refreshes: [
        [200, 'new'],
        [200, 'newer'],
      ],
    });
    for (validToken of ['new', 'newer']) {
      app.$http.get('/things');
      app.drain();
    }
    expect([runs, sent('/things'), app.toasts]).toEqual([2, ['old', 'new', 'new', 'newer'], []]);
  });

  it('replays only once', () => {
    start(noop);
    app.$http.get('/things');
    app.drain();
    expect([runs, app.toasts.map(({ status, attempts }) => [status, attempts])]).toEqual([1, [[401, 2]]]);
  });

  for (const [when, run] of Object.entries({
    'at once': refresh,
    'from a callback': () => app.$q.when().then(refresh),
    'from a timer': () => app.$timeout(refresh, 5),
  })) {
    it(`gives each call its own 401 when the refresh, sent ${when}, gets one too`, () => {
      start(run, { refreshes: [401] });
      const outcomes = [1, 2].map((id) => outcomeOf(app.$http.get('/things', { id })));
      app.drain();
      expect(outcomes.map(({ reason }) => [reason.status, reason.config.id])).toEqual([
        [401, 1],
        [401, 2],
      ]);
      expect([runs, app.requests.length, app.toasts, app.logged, app.pending.at(-1)]).toEqual([
        1,
        3,
        [],
        [],
        0,
      ]);
    });
  }

  it('logs a mistake in the function, but not a refusal', () => {
    const [thrown, bug] = [new Error('thrown'), new TypeError('bug')];
    const results = [throwing(thrown), () => app.$q.reject(bug), () => app.$q.reject('dismissed')];
    start(() => results.shift()());
    for (let call = 0; call < 3; call++) {
      app.$http.get('/things');
      app.drain();
    }
    expect([app.logged, app.toasts.length]).toEqual([[thrown, bug], 3]);
  });

  it("works on a proxy's HTML that is labelled as JSON, and runs onStatus only for a final 401", () => {
    start(refresh, { refusal: [401, '<html>Sign in</html>', JSON_TYPE], onStatus: { 401: fail } });
    const outcome = outcomeOf(app.$http.get('/things'));
    app.drain();
    expect(outcome.value.status).toBe(200);
  });

  it('runs for what reauthenticateIf matches, and for nothing else', () => {
    start(refresh, {
      refusal: 419,
      reauthenticateIf: ({ status, url }) => status === 419 && url !== '/other',
    });
    app.serve('GET', '/other', 419, 401);
    const outcomes = ['/things', '/other', '/other'].map((url) => outcomeOf(app.$http.get(url)));
    app.drain();
    expect([runs, app.requests.length]).toEqual([1, 5]);
    expect(outcomes.map(({ value, reason }) => (value ?? reason).status)).toEqual([200, 419, 401]);
  });

  const waysToShare = {
    'as it is': (shared) => shared,
    'with more steps': (shared) => app.$q.when(shared.then(noop).finally(noop)),
    'after a wait': (shared) => app.$q.delay(5).then(() => shared),
  };
  for (const [way, share] of Object.entries(waysToShare)) {
    for (const first of ['the refresh', 'another call']) {
      it(`fails a refresh that the app began, when the run returns it ${way} and ${first} fails first`, () => {
        start(() => share(shared), { refreshes: [401] });
        const early = first === 'another call' ? [outcomeOf(app.$http.get('/things'))] : [];
        const shared = refresh();
        const outcomes = [...early, outcomeOf(shared)];
        app.drain();
        outcomes.push(outcomeOf(app.$http.get('/things')));
        app.drain();
        expect(outcomes.map(({ reason }) => reason?.status)).toEqual(outcomes.map(() => 401));
        expect(app.pending.at(-1)).toBe(0);
      });
    }
  }

  it('leaves an exempt call alone', () => {
    start();
    app.$http.get('/things', { guard: { reauthenticate: false } });
    app.drain();
    expect([runs, app.toasts.length]).toEqual([0, 1]);
  });

  it('does not count the replay as a retry', () => {
    start(noop, { retry: 1 });
    app.serve('GET', '/both', 401, 503, 200);
    const outcome = outcomeOf(app.$http.get('/both'));
    app.drain();
    expect(outcome.value.status).toBe(200);
  });

  it('lets a call be cancelled while it waits', () => {
    start(() => app.$q.defer().promise);
    const cancel = app.$q.defer();
    const outcome = outcomeOf(app.$http.get('/things', { timeout: cancel.promise }));
    app.flush();
    cancel.resolve();
    app.digest();
    expect([app.$q.isCancellation(outcome.reason), app.pending]).toEqual([true, [1, 0]]);
  });
});
