import { createApp, isBefore16, noop, throwing } from '../support/app';

describe('qGuardProvider', () => {
  const withProvider = (configure) => createApp({ configure, hostDefaults: true });

  it('has chainable setters that read back', () => {
    withProvider((guard) => {
      const read = () => [
        guard.logUnhandled(),
        guard.logThrown(),
        guard.grace(),
        guard.watchNative(),
        guard.traceOrigins(),
      ];
      expect(read()).toEqual([true, isBefore16 ? 'always' : 'never', false, false, false]);
      expect(
        guard.ignore().logUnhandled(false).logThrown('bugs').grace(0).watchNative(true).traceOrigins(true),
      ).toBe(guard);
      expect(read()).toEqual([false, 'bugs', 0, true, true]);
    });
  });

  it('refuses bad values at once', () => {
    withProvider((guard) => {
      expect(() => guard.logThrown('often')).toThrowError(
        '[qGuard:badarg] Expected the argument of logThrown to be one of never, bugs, always, got "often"',
      );
      expect(() => guard.grace(-1)).toThrowError(/grace.*got -1/);
      expect(() => guard.grace(true)).toThrowError(/grace.*got true/);
      expect(() => guard.watchNative('yes')).toThrowError(/watchNative.*boolean/);
      expect(() => guard.ignore([new Date()])).toThrowError(/^\[qGuard:badmatcher\].*got Date/);
    });
  });
});

describe('logThrown', () => {
  const [bug, error] = [new TypeError('bug'), new Error('error')];
  const places = {
    then: ($q, task) => $q.when().then(task),
    catch: ($q, task) => $q.reject().catch(task),
    finally: ($q, task) => $q.when().finally(task),
    fcall: ($q, task) => $q.fcall(task),
    try: ($q, task) => $q.try(task),
  };

  for (const [place, run] of Object.entries(places)) {
    for (const [mode, expected] of Object.entries({ never: [], bugs: [bug], always: [bug, error] })) {
      it(`'${mode}' logs ${expected.length} of two caught errors thrown in ${place}`, () => {
        const app = createApp({ configure: (guard) => guard.logThrown(mode) });
        [bug, error].forEach((each) => run(app.$q, throwing(each)).catch(noop));
        app.$q.reject(new TypeError('not thrown')).catch(noop);
        app.digest();
        expect(app.logged).toEqual(expected);
      });

      it(`'${mode}' logs an uncaught error thrown in ${place} once, and tells listeners`, () => {
        const app = createApp({ configure: (guard) => guard.logThrown(mode) });
        const listener = jasmine.createSpy();
        app.$q.onUnhandled(listener);
        run(app.$q, throwing(bug)).catch(throwing(bug));
        app.digest();
        expect([app.logged, listener.calls.count()]).toEqual([[bug], 1]);
      });
    }
  }

  it('is as the host by default', () => {
    const app = createApp({ hostDefaults: true });
    app.$q.when().then(throwing(error)).catch(noop);
    app.digest();
    expect(app.logged).toEqual(isBefore16 ? [error] : []);
  });

  it('never logs a cancellation', () => {
    const app = createApp({ configure: (guard) => guard.logThrown('always') });
    app.$q.cancel().catch((reason) => throwing(reason)());
    app.digest();
    expect(app.logged).toEqual([]);
  });

  it('keeps the reason and the other callbacks when $exceptionHandler throws', () => {
    const app = createApp({
      configure: (guard) => guard.logThrown('always'),
      onException: throwing('handler'),
    });
    const seen = [];
    const source = app.$q.when('value');
    source.then(throwing(error)).catch((reason) => seen.push(reason));
    source.then((value) => seen.push(value));
    expect(app.digest).toThrow('handler');
    expect(seen).toEqual(['value', error]);
  });

  it('does not repeat an error that $templateRequest has logged', () => {
    const app = createApp({ hostDefaults: true });
    app.$httpBackend.whenGET('lost.html').respond(404);
    app.$injector.get('$templateRequest')('lost.html').then(noop);
    app.$httpBackend.flush();
    expect(app.logged.map(String)).toEqual([jasmine.stringContaining('tpload')]);
  });

  it('does not repeat an error that $timeout has logged', () => {
    const app = createApp();
    app.$timeout(throwing(error), 1).then(noop);
    app.tick(1);
    expect(app.logged).toEqual([error]);
  });
});

describe('grace', () => {
  let app;
  beforeEach(() => (app = createApp({ configure: (guard) => guard.grace(100) })));

  it('gives each failure its full time', () => {
    app.$q.reject('first');
    app.tick(60);
    app.$q.reject('second');
    app.tick(39);
    expect(app.reasons()).toEqual([]);
    app.tick(1);
    expect(app.reasons()).toEqual(['first']);
    app.tick(60);
    expect(app.reasons()).toEqual(['first', 'second']);
  });

  it('accepts a handler that comes in time', () => {
    const source = app.$q.reject('late');
    source.finally(noop);
    app.digest();
    app.$injector.get('$browser').defer(() => source.catch(noop), 99);
    app.$timeout.flush(100);
    expect(app.logged).toEqual([]);
  });

  it('sets no timer for a failure that is caught', () => {
    app.$q.reject().then(noop).catch(noop);
    app.digest();
    expect(app.timers()).toEqual([]);
  });

  it('at 0, ends the false alarm from a native await', async () => {
    app = createApp({ configure: (guard) => guard.grace(0) });
    const source = app.$q.reject('awaited');
    const awaiting = (async () => await source)().catch((reason) => reason);
    app.digest();
    await Promise.resolve();
    app.$timeout.flush(0);
    expect([await awaiting, app.logged]).toEqual(['awaited', []]);
  });
});

describe('traceOrigins', () => {
  let app, events;
  beforeEach(() => {
    app = createApp({ configure: (guard) => guard.traceOrigins(true) });
    events = [];
    app.$q.onUnhandled((event) => events.push(event));
  });

  it('shows the code that began a request', () => {
    const limit = Error.stackTraceLimit;
    // Not a tail call, whose frame WebKit drops.
    const loadInvoices = () => [app.$http.get('/invoices')];
    app.$httpBackend.whenGET('/invoices').respond(500);
    loadInvoices()[0].then(noop);
    app.$httpBackend.flush();
    expect(events[0].origin).toContain('loadInvoices');
    expect(app.logged[0].stack).toContain('loadInvoices');
    expect(Error.stackTraceLimit).toBe(limit);
  });

  it("puts the origin of the app's own error in the cause, and leaves the error alone", () => {
    const error = new Error('mine');
    const { stack } = error;
    const beginChain = () => [app.$q.when()];
    beginChain()[0].then(throwing(error));
    app.digest();
    expect(app.causes[0]).toMatch(/^Possibly unhandled rejection\n[^]*beginChain/);
    expect(error.stack).toBe(stack);
  });
});
