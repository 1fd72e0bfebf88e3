import fc from 'fast-check';
import { noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';

const isOutage = (error) => error.status >= 500 || error.kind === 'network';

describe('reportCaught', () => {
  function start(options = {}, settings = {}) {
    const events = [];
    const app = createHttpApp({ reportCaught: isOutage, ...options }, settings);
    [422, 500, -1].forEach((status) => app.serve('GET', `/${status}`, [status, { errors: {} }]));
    app.$q.onUnhandled((event) => events.push(event));
    return Object.assign(app, { events });
  }

  // The toasts for a 500, which matches, and for a 422, which does not.
  const callers = {
    'has no callback': [1, 1, noop],
    catches: [1, 0, (promise) => promise.catch(noop)],
    'catches twice': [1, 0, (promise) => [promise.catch(noop), promise.then(noop).catch(noop)]],
    'catches beside a loose end': [1, 0, (promise) => [promise.then(noop), promise.catch(noop)]],
    'catches and rethrows': [1, 1, (promise, $q) => promise.catch($q.reject)],
    'rethrows after a wait': [
      1,
      1,
      (promise, $q) => promise.catch((r) => $q.delay(10).then(() => $q.reject(r))),
    ],
    'catches again in a later digest': [
      1,
      0,
      (promise, $q) => [promise.catch(noop), $q.delay(10).then(() => void promise.catch(noop))],
    ],
    'catches what $q.all gives': [1, 0, (promise, $q) => $q.all([promise]).catch(noop)],
    'has a catchIf that does not match': [1, 0, (promise) => promise.catchIf('other', fail).catch(noop)],
    'marks it': [0, 0, (promise, $q) => promise.catch((reason) => void $q.markHandled(reason))],
    'marks its HttpError': [
      0,
      0,
      (promise, $q) => promise.catch((r) => void $q.markHandled($q.toHttpError(r))),
    ],
    'sets handled': [0, 0, (promise) => promise.catch((reason) => (reason.handled = true))],
    'has a catchIf that matches': [0, 0, (promise) => [promise.catch(noop), promise.catchIf(Boolean, noop)]],
    'has a catchIf that rethrows': [1, 1, (promise, $q) => promise.catchIf(Boolean, $q.reject)],
    'says that the catch is optional': [0, 0, (promise) => promise.optionalCatch().catch(noop)],
    'has a default handler': [0, 0, (promise) => promise.ifUnhandled(noop).then(noop).catch(noop)],
    'uses allSettled': [0, 0, (promise, $q) => $q.allSettled([promise])],
    'has stopped waiting': [0, 0, (promise, $q) => promise.cancelOn($q.when())],
    'has stopped waiting on one branch only': [
      1,
      1,
      (promise, $q) => [promise.cancelOn($q.when()), promise.then(noop)],
    ],
  };
  for (const [name, [forOutage, forRefusal, use]] of Object.entries(callers)) {
    it(`gives ${forOutage} and ${forRefusal} toasts when the caller ${name}`, () => {
      const counts = ['/500', '/422'].map((url) => {
        const app = start();
        use(app.$http.get(url), app.$q);
        app.drain();
        expect(app.logged).toEqual([]);
        return app.toasts.length;
      });
      expect(counts).toEqual([forOutage, forRefusal]);
    });
  }

  it('takes all four steps, and says that the failure was caught', () => {
    const app = start({ onUnhandled: undefined });
    const handler = jasmine.createSpy();
    const outcome = outcomeOf(app.$http.get('/500'));
    app.$http.get('/500').ifUnhandled(handler).catch(noop);
    app.drain();
    expect(app.events).toEqual([jasmine.objectContaining({ reason: outcome.reason, caughtElsewhere: true })]);
    expect([app.logged, handler.calls.count()]).toEqual([[jasmine.any(app.$q.HttpError)], 1]);
  });

  it('shows the outage and logs the bug when the callback cannot cope', () => {
    const app = start();
    app.$http.get('/-1').catch(({ data }) => data.errors.email.length);
    app.drain();
    expect([app.toasts.length, app.logged]).toEqual([1, [jasmine.any(TypeError)]]);
  });

  it('shows each call of a $q.all, as a classic interceptor does', () => {
    const app = start({ reportCaught: () => true });
    app.$q.all(['/500', '/422'].map((url) => app.$http.get(url)));
    app.drain();
    expect(app.toasts.map(({ status }) => status).sort()).toEqual([422, 500]);
  });

  it('leaves alone what is silent, ignored or has an onStatus, and what is no call', () => {
    const app = start(
      { reportCaught: () => true, onStatus: { network: noop } },
      { configure: (guard) => guard.ignore({ status: 422 }) },
    );
    app.$http.get('/500', { guard: { silent: true } }).catch(noop);
    ['/422', '/-1'].forEach((url) => app.$http.get(url).catch(noop));
    app.$q.reject(new Error('caught')).catch(noop);
    app.drain();
    expect([app.toasts, app.events]).toEqual([[], []]);
  });

  it('reports only the last attempt of a retry, of either kind', () => {
    const app = start({ retry: 1 });
    app.$q.retry(() => app.$http.get('/500')).catch(noop);
    app.drain();
    expect([app.requests.length, app.toasts.length]).toEqual([6, 1]);
  });

  it('takes a mark made after an await, with grace(0)', async () => {
    const app = start({}, { configure: (guard) => guard.grace(0) });
    const awaiting = (async () => await app.$http.get('/500'))().catch(app.$q.markHandled);
    await Promise.resolve();
    app.flush();
    await awaiting;
    app.tick();
    expect(app.toasts).toEqual([]);
  });

  it('names the code that attached the callback, with traceOrigins', () => {
    const app = start({ onUnhandled: undefined }, { configure: (guard) => guard.traceOrigins(true) });
    const loadOrders = () => app.$http.get('/500').catch(app.$q.reject);
    const swallowIt = (promise) => [promise.then(noop), promise.catch(noop)];
    swallowIt(loadOrders());
    app.drain();
    expect(
      app.events.map(({ caughtAt }) => /swallowIt/.test(caughtAt) && !/loadOrders/.test(caughtAt)),
    ).toEqual([true]);
    expect(app.events[0].origin).toContain('loadOrders');
  });
});

describe('includeWrapped', () => {
  function start(options = {}, settings = {}) {
    const reasons = [];
    const onUnhandled = (error, event) => reasons.push([error.status, event.reason]);
    const app = createHttpApp({ includeWrapped: true, onUnhandled, ...options }, settings);
    [422, 500].forEach((status) => app.serve('GET', `/${status}`, [status, 'body']));
    return Object.assign(app, { shown: reasons });
  }

  const wrappers = {
    'a throw': (promise, wrapper) => promise.catch(throwing(wrapper)),
    'a returned rejection': (promise, wrapper, $q) => promise.catch(() => $q.reject(wrapper)),
    'a returned chain': (promise, wrapper, $q) => promise.catch(() => $q.reject(wrapper).finally(noop)),
    'a deferred': (promise, wrapper, $q) =>
      $q((resolve, reject) => promise.then(resolve, () => reject(wrapper))),
    'a deferred resolved with a rejection': (promise, wrapper, $q) =>
      $q((resolve) => promise.catch(() => resolve($q.reject(wrapper)))),
    'two services in a row': (promise, wrapper, $q) =>
      promise.catch(() => $q.reject('inner')).catch(throwing(wrapper)),
  };
  for (const [name, wrap] of Object.entries(wrappers)) {
    describe(`through ${name}`, () => {
      for (const wrapper of ['text', undefined, { code: 7 }, new Error('Not saved')]) {
        it(`brings ${wrapper} to onUnhandled once, with reportCaught or without`, () => {
          for (const reportCaught of [undefined, isOutage]) {
            const app = start({ reportCaught });
            ['/422', '/500'].forEach((url) => wrap(app.$http.get(url), wrapper, app.$q).then(noop));
            app.drain();
            expect([app.shown, app.logged]).toEqual([
              [
                [422, wrapper],
                [500, wrapper],
              ],
              [],
            ]);
          }
        });
      }

      it('lets reportCaught decide once the wrapper is caught', () => {
        const app = start({ reportCaught: isOutage });
        ['/422', '/500'].forEach((url) => wrap(app.$http.get(url), 'text', app.$q).catch(noop));
        app.drain();
        expect(app.shown).toEqual([[500, 'text']]);
      });

      it('marks that call, and no other, when the wrapper is marked', () => {
        const app = start({ reportCaught: () => true });
        const shared = {};
        wrap(app.$http.get('/422'), shared, app.$q).catch(app.$q.markHandled);
        app.drain();
        wrap(app.$http.get('/500'), shared, app.$q);
        app.drain();
        expect(app.shown).toEqual([[500, shared]]);
      });

      it('keeps the call silent, optional or with its default handler', () => {
        const app = start();
        const handler = jasmine.createSpy();
        const calls = [
          app.$http.get('/500', { guard: { silent: true } }),
          app.$http.get('/500').optionalCatch(),
          app.$http.get('/500').ifUnhandled(handler),
        ];
        calls.forEach((call) => wrap(call, 'text', app.$q));
        app.drain();
        expect([app.shown, app.logged, handler.calls.count()]).toEqual([[], [], 1]);
      });

      it('wraps nothing in a bug or a cancellation, or without the option', () => {
        const [app, without] = [start(), start({ includeWrapped: false })];
        const bug = new TypeError('bug');
        [bug, new app.$q.CancelledError()].forEach((reason) => wrap(app.$http.get('/500'), reason, app.$q));
        wrap(without.$http.get('/500'), 'text', without.$q);
        [app, without].forEach((each) => each.drain());
        expect([app.shown, app.logged, without.shown, without.reasons()]).toEqual([[], [bug], [], ['text']]);
      });
    });
  }

  it('takes neither a stray rejection, a later one nor one from finally for a wrapper', () => {
    const app = start();
    app.$http.get('/500').catch(() => void app.$q.reject('stray'));
    app.$http.get('/500').catch(() => app.$q.delay(5).then(throwing('later')));
    app.$http.get('/500').finally(throwing('finally'));
    app.drain();
    expect([app.shown, app.reasons().sort()]).toEqual([[], ['finally', 'later', 'stray']]);
  });

  it("leaves nothing of its own in the response's config", () => {
    const app = start();
    const outcome = outcomeOf(app.$http.get('/500'));
    app.drain();
    expect(Object.keys(outcome.reason.config).filter((key) => key.startsWith('$$'))).toEqual([]);
  });

  it('loses no outage to a deferred that is ignored or silenced', () => {
    const app = start({ reportCaught: isOutage }, { configure: (guard) => guard.ignore('cancel') });
    const [dialog, silenced] = [app.$q.defer(), app.$q.defer()];
    silenced.promise.$$state.pur = true;
    app.$http.get('/500').catch(() => dialog.reject('cancel'));
    app.$http.get('/500').catch(() => silenced.reject('hidden'));
    app.drain();
    expect([app.shown.map(([status]) => status), app.logged]).toEqual([[500, 500], []]);
  });

  it('takes a wrapper that is marked before it is thrown', () => {
    const app = start({ reportCaught: () => true });
    app.$http.get('/500').catch(() => app.$q.reject(app.$q.markHandled({})));
    app.drain();
    expect([app.shown, app.logged]).toEqual([[], []]);
  });

  it("logs the call's own error when there is no onUnhandled", () => {
    const app = start({ onUnhandled: undefined });
    app.$http.get('/500').catch(({ data }) => app.$q.reject(data));
    app.drain();
    expect(app.logged.map(String)).toEqual(['HttpError: GET /500 500: body']);
  });

  for (const place of ['before', 'after']) {
    it(`retries, renews and runs onStatus when an interceptor ${place} ours replaces the response`, () => {
      const unwrap = ['$q', ($q) => ({ responseError: ({ data }) => $q.reject(data) })];
      const seen = [];
      const app = start(
        { retry: 1, reauthenticate: () => seen.push('renew'), onStatus: { 403: () => seen.push('403') } },
        { [place]: [unwrap] },
      );
      app.serve('GET', '/things', [401, 'first'], [503, 'second'], [403, 'third']);
      const outcome = outcomeOf(app.$http.get('/things'));
      app.$http.get('/422');
      app.drain();
      expect([outcome, seen, app.shown, app.logged]).toEqual([
        { reason: 'third' },
        ['renew', '403'],
        [[422, 'body']],
        [],
      ]);
    });
  }
});

it('an outage is shown, and once in a digest, whatever ordinary code stands between the call and its ends', () => {
  const steps = {
    then: (promise) => promise.then(noop),
    finally: (promise) => promise.finally(noop),
    slowFinally: (promise, $q) => promise.finally(() => $q.delay(5)),
    catch: (promise) => promise.catch(noop),
    rethrow: (promise, $q) => promise.catch($q.reject),
    slowRethrow: (promise, $q) => promise.catch((reason) => $q.delay(5).then(() => $q.reject(reason))),
    wrap: (promise, $q) => promise.catch(() => $q.reject({})),
    wrapInText: (promise) => promise.catch(throwing('text')),
    deferred: (promise, $q) => $q((resolve, reject) => promise.then(resolve, reject)),
    all: (promise, $q, other) => $q.all([promise, other]),
    adopt: (promise, $q) => $q.when().then(() => promise),
    timeout: (promise) => promise.timeout(1000),
  };
  const graph = fc.array(fc.tuple(fc.constantFrom(...Object.keys(steps)), fc.nat(20), fc.nat(20)), {
    maxLength: 8,
  });
  const app = createHttpApp({ reportCaught: isOutage, includeWrapped: true });
  app.serve('GET', '/things', 500);

  const property = fc.property(graph, (nodes) => {
    app.toasts.length = 0;
    const promises = [app.$http.get('/things')];
    const pick = (index) => promises[index % promises.length];
    nodes.forEach(([step, source, other]) => promises.push(steps[step](pick(source), app.$q, pick(other))));
    app.drain();
    // A loose end in a later digest is reported anew, unless collapseWithin is set.
    const most = 1 + nodes.filter(([step]) => step.startsWith('slow')).length;
    return app.toasts.length >= 1 && app.toasts.length <= most && !app.logged.length;
  });
  expect(() => fc.assert(property, { seed: 20261220, numRuns: 300 })).not.toThrow();
});

describe('collapseWithin', () => {
  function start(options = {}) {
    const app = createHttpApp({ collapseWithin: 3000, ...options });
    app.serve('GET', /offline/, -1);
    ['Down', 'Full'].forEach((message) => app.serve('GET', `/${message}`, [500, { message }]));
    return app;
  }
  beforeEach(() => spyOn(Date, 'now').and.returnValue(0));

  it('runs onUnhandled in a digest, however close to the end of that time a failure comes', () => {
    const phases = new Set();
    for (let time = 2960; time <= 3000; time++) {
      const app = start({ onUnhandled: () => phases.add(app.$rootScope.$$phase) });
      let now = time;
      for (const clock of [() => 0, () => now++]) {
        Date.now.and.callFake(clock);
        app.$http.get('/offline');
        app.flush();
      }
    }
    expect([...phases]).toEqual(['$apply']);
  });

  it('runs no digest for a collapsed failure, but does for another that fails with it', () => {
    const phases = [];
    const app = start({ onUnhandled: () => phases.push(app.$rootScope.$$phase) });
    const $apply = spyOn(app.$rootScope, '$apply').and.callThrough();
    const reportDigestsFor = (...urls) => {
      const failures = urls.map((url) => outcomeOf(app.$http.get(url)));
      app.flush();
      $apply.calls.reset();
      failures.forEach(({ reason }) => app.$q.reject(reason));
      app.digest();
      return $apply.calls.count();
    };
    expect([
      reportDigestsFor('/Down'),
      reportDigestsFor('/Down'),
      reportDigestsFor('/Down', '/Full'),
    ]).toEqual([1, 0, 1]);
    expect(phases).toEqual(['$apply', '$apply']);
  });

  it('shows twenty calls that fail offline once, and leaves no task', () => {
    const app = start();
    for (let index = 0; index < 20; index++) app.$http.get(`/offline/${index}`);
    app.flush();
    expect([app.toasts.length, app.logged, app.timers()]).toEqual([1, [], []]);
  });

  it('shows a cached failure once, and another message apart', () => {
    const app = start();
    const cached = app.$http.get('/Down');
    app.$http.get('/Full');
    for (let visit = 0; visit < 4; visit++) {
      cached.then(noop);
      app.drain();
    }
    expect(app.toasts.map(({ message }) => message).sort()).toEqual(['Down', 'Full']);
  });

  for (const [clock, wait] of Object.entries({
    "ngMock's clock": (app, time) => app.tick(time),
    'the real clock': (app, time) => Date.now.and.returnValue(Date.now() + time),
  })) {
    it(`shows it again once the time is over by ${clock}`, () => {
      const app = start();
      const counts = [0, 2999, 1, 1].map((time) => {
        wait(app, time);
        app.$http.get('/Down');
        app.flush();
        return app.toasts.length;
      });
      expect(counts).toEqual([1, 1, 2, 2]);
    });
  }

  it('logs every failure if the handler rethrows', () => {
    const onUnhandled = jasmine.createSpy().and.callFake((error) => throwing(error)());
    const app = start({ onUnhandled });
    ['/offline/1', '/offline/2'].forEach((url) => app.$http.get(url));
    app.flush();
    expect([onUnhandled.calls.count(), app.logged.map(({ url }) => url)]).toEqual([
      1,
      ['/offline/1', '/offline/2'],
    ]);
  });
});
