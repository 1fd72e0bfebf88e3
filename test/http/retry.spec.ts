import { noop, outcomeOf } from '../support/app';
import { createHttpApp, JSON_TYPE } from '../support/http';

describe('HTTP retry', () => {
  const retry = { retries: 2, jitter: false };

  for (const place of ['before', 'after']) {
    it(`builds each attempt afresh, with another interceptor ${place} ours`, () => {
      const api = () => ({
        request(config) {
          config.url = `/api${config.url}`;
          config.params.version += 1;
          config.headers.Trace += '!';
          config.data.tags.push('api');
          return config;
        },
        response: (response) => Object.assign(response, { data: response.data.payload }),
      });
      const app = createHttpApp({ retry }, { [place]: [api] });
      app.serve('PUT', /things/, 503, 503, [200, { payload: { payload: 'inner' } }]);
      const config = {
        params: { version: 1 },
        headers: { Trace: 'a' },
        transformRequest: (data) => `tags=${data.tags}`,
      };
      const outcome = outcomeOf(app.$http.put('/things', { tags: ['new'] }, config));
      app.drain();
      expect(app.requests.map(({ url, body, headers }) => [url, body, headers.Trace])).toEqual(
        Array(3).fill(['/api/things?version=2', 'tags=new,api', 'a!']),
      );
      expect([outcome.value.data, app.pending, app.toasts]).toEqual([{ payload: 'inner' }, [1, 0], []]);
    });
  }

  it('backs off, and gives one toast when it is exhausted', () => {
    const events = [];
    const onRetry = ({ reason, attempt, delay }) => events.push([reason.name, reason.status, attempt, delay]);
    const app = createHttpApp({ retry: { ...retry, onRetry } });
    app.serve('GET', '/things', 503, 500, 502);
    app.$http.get('/things').then(noop);
    app.flush();
    expect(app.timers()).toEqual([300]);
    app.drain();
    expect(events).toEqual([
      ['HttpError', 503, 1, 300],
      ['HttpError', 500, 2, 600],
    ]);
    expect(app.toasts.map(({ status, attempts }) => [status, attempts])).toEqual([[502, 3]]);
  });

  const counts = {
    'is off unless given': [1, undefined, 'GET', 503],
    'retries a dropped connection': [3, 2, 'DELETE', -1],
    "retries a proxy's HTML that is labelled as JSON": [3, 2, 'GET', [502, '<html>', JSON_TYPE]],
    'leaves a 404': [1, 2, 'GET', 404],
    'leaves a POST': [1, 2, 'POST', 503],
    'retries a POST that asks': [2, undefined, 'POST', 503, 1],
    'retries a POST that asks with options': [3, false, 'POST', 503, { delay: 5 }],
    'leaves a call that declines': [1, 2, 'GET', 503, false],
    'takes its own methods': [2, { retries: 1, methods: ['post'] }, 'POST', 503],
    'takes its own statuses': [1, { statuses: [409] }, 'GET', 503],
  };
  for (const [name, [count, shared, method, answer, own]] of Object.entries(counts)) {
    it(name, () => {
      const app = createHttpApp({ retry: shared });
      app.serve(method, '/things', answer);
      app.$http({ method: method.toLowerCase(), url: '/things', guard: { retry: own } });
      app.drain();
      expect([app.requests.length, app.toasts.map(({ attempts }) => attempts)]).toEqual([count, [count]]);
    });
  }

  it('leaves a timeout', () => {
    const app = createHttpApp({ retry });
    app.serve('GET', '/things', 200);
    app.$http.get('/things', { timeout: 10 });
    app.tick(10);
    expect(app.toasts.map(({ kind, attempts }) => [kind, attempts])).toEqual([['timeout', 1]]);
  });

  it('resends a FormData upload whole, and a body as it was at the call', () => {
    const sign = () => ({ request: (config) => (config.data.append?.('signature', 'x'), config) });
    const app = createHttpApp({ retry }, { before: [sign] });
    const [form, model] = [new FormData(), { name: 'before' }];
    form.append('file', new File(['text'], 'notes.txt'));
    app.serve('POST', '/files', 503, 200);
    app.serve('PUT', '/things', 503, 200);
    app.$http.post('/files', form, {
      transformRequest: angular.identity,
      headers: { 'Content-Type': undefined },
      guard: { retry: 1 },
    });
    app.$http.put('/things', model);
    app.flush();
    model.name = 'after';
    app.drain();
    const bodies = app.requests.map(({ body }) =>
      body.get ? [...body.values()].map((part) => part.name ?? part).join() : body,
    );
    expect(bodies.sort()).toEqual(['notes.txt,x', 'notes.txt,x', '{"name":"before"}', '{"name":"before"}']);
  });

  describe('with an interceptor that changes the body', () => {
    class Item {
      price = 5;
      added = new Date(0);
    }
    function bodiesSent(create, change) {
      const interceptor = () => ({ request: (config) => (change(config.data), config) });
      const app = createHttpApp({ retry }, { before: [interceptor], modules: ['qGuard', 'ngResource'] });
      app.serve('PUT', '/things', 503, 200);
      create(app);
      app.drain();
      return app.requests.map(({ body }) => body);
    }

    it('resends an instance of a class, and its date, as the caller passed them', () => {
      const bodies = bodiesSent(
        (app) => app.$http.put('/things', { items: [new Item()] }),
        ({ items: [item] }) =>
          item instanceof Item && [(item.price *= 100), item.added.setTime(+item.added + 1)],
      );
      expect(bodies).toEqual(Array(2).fill('{"items":[{"price":500,"added":"1970-01-01T00:00:00.001Z"}]}'));
    });

    it('resends a resource as the caller passed it', () => {
      const bodies = bodiesSent(
        (app) =>
          new (app.$injector.get('$resource')('/things', {}, { put: { method: 'PUT' } }))({
            price: 5,
          }).$put(),
        (item) => (item.price *= 100),
      );
      expect(bodies).toEqual(Array(2).fill('{"price":500}'));
    });

    it('does not ruin an instance with private fields, or follow a scope', () => {
      class Money {
        #cents = 5;
        toJSON() {
          return this.#cents;
        }
      }
      const bodies = bodiesSent((app) => app.$http.put('/things', [new Money(), app.$rootScope]), noop);
      expect(bodies).toEqual(Array(2).fill('[5,"$SCOPE"]'));
    });
  });

  it('still sends a body that cannot be copied', () => {
    const app = createHttpApp({ retry });
    const list = Array.from({ length: 100000 }).reduce((next) => ({ next }), {});
    app.serve('PUT', '/things', 200);
    app.$http.put('/things', { list }, { transformRequest: () => 'sent' });
    app.drain();
    expect(app.requests.map(({ body }) => body)).toEqual(['sent']);
  });

  const neverResent = {
    'a POST': [{ retry: 2 }, 'POST', {}],
    'a call that declines': [{ retry: 2 }, 'PUT', { retry: false }],
    'a call that is exempt from renewal': [{ reauthenticate: noop }, 'PUT', { reauthenticate: false }],
  };
  for (const [name, [options, method, guard]] of Object.entries(neverResent)) {
    it(`does not copy ${name}`, () => {
      const app = createHttpApp(options);
      const read = jasmine.createSpy();
      const data = Object.defineProperty({}, 'rows', { get: read, enumerable: true });
      app.$http({ method, url: '/things', data, guard });
      expect(read).not.toHaveBeenCalled();
    });
  }

  describe('Retry-After', () => {
    const now = Date.UTC(2026, 0, 1);
    const inSeconds = (seconds) => new Date(now + seconds * 1000).toUTCString();
    it('is tested in a zone that is not UTC', () => expect(new Date(now).getTimezoneOffset()).not.toBe(0));

    const waits = {
      'in seconds': [{ 'Retry-After': '1' }, [1000]],
      'as a date': [{ 'Retry-After': inSeconds(7) }, [7000]],
      "as a date, by the server's clock": [{ 'Retry-After': inSeconds(3607), Date: inSeconds(3600) }, [7000]],
      'as an RFC 850 date': [{ 'Retry-After': 'Thursday, 01-Jan-26 00:00:07 GMT' }, [7000]],
      'as an RFC 850 date in fifty years': [{ 'Retry-After': 'Wednesday, 01-Jan-76 00:00:07 GMT' }, []],
      'as an RFC 850 date of the last century': [{ 'Retry-After': 'Saturday, 01-Jan-77 00:00:07 GMT' }, [0]],
      'as an asctime date': [{ 'Retry-After': 'Thu Jan  1 00:00:07 2026' }, [7000]],
      'against a Date in that form': [
        { 'Retry-After': inSeconds(7), Date: 'Thu Jan  1 00:00:02 2026' },
        [5000],
      ],
      'as a past date': [{ 'Retry-After': inSeconds(-7) }, [0]],
      'as nonsense': [{ 'Retry-After': 'soon 1' }, [300]],
      'as a negative number': [{ 'Retry-After': '-5' }, [300]],
      'of an hour': [{ 'Retry-After': '3600' }, []],
    };
    it('is on the error, in milliseconds, and stays out of its JSON', () => {
      spyOn(Date, 'now').and.returnValue(now);
      const app = createHttpApp();
      const values = ['90', inSeconds(7), 'soon'];
      app.serve('GET', '/things', ...values.map((value) => [429, '', { 'Retry-After': value }]), 429);
      [...values, 'none'].forEach(() => app.$http.get('/things'));
      app.flush();
      expect(app.toasts.map(({ retryAfter }) => retryAfter)).toEqual([90000, 7000, undefined, undefined]);
      expect(JSON.stringify(app.toasts)).not.toContain('retryAfter');
    });

    for (const [name, [headers, expected]] of Object.entries(waits)) {
      it(`${name} ${expected.length ? `waits ${expected} ms` : 'fails at once'}`, () => {
        spyOn(Date, 'now').and.returnValue(now);
        const delays = [];
        const app = createHttpApp({ retry: { ...retry, onRetry: ({ delay }) => delays.push(delay) } });
        app.serve('GET', '/things', [429, '', headers], 200);
        app.$http.get('/things');
        app.flush();
        expect([delays, app.timers(), app.toasts.length]).toEqual([
          expected,
          expected.filter(Boolean),
          1 - expected.length,
        ]);
        app.tick();
        app.drain();
      });
    }
  });

  it('sends nothing more after a cancel during the wait', () => {
    const app = createHttpApp({ retry });
    const cancel = app.$q.defer();
    app.serve('GET', '/things', 503);
    const promise = app.$http.get('/things', { timeout: cancel.promise });
    const outcome = outcomeOf(promise);
    promise.then(noop);
    app.flush();
    cancel.resolve();
    app.digest();
    expect(app.$q.toHttpError(outcome.reason).kind).toBe('abort');
    expect([app.timers(), app.requests.length, app.toasts, app.pending]).toEqual([[], 1, [], [1, 0]]);
  });

  it('ends as a timeout when a $timeout promise fires during the wait', () => {
    const app = createHttpApp({ retry });
    app.serve('GET', '/things', 503);
    app.$http.get('/things', { timeout: app.$timeout(noop, 100) });
    app.drain();
    expect([app.toasts.map(({ kind }) => kind), app.requests.length]).toEqual([['timeout'], 1]);
  });
});
