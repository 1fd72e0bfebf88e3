import { noop, outcomeOf, throwing } from '../support/app';
import { createInspectedApp } from '../support/inspected-app';
import saved from './saved-by-1.0.0.json';

describe("the inspector's faults", () => {
  /** The status or kind that a call ends in. */
  function endOf(app, url, config?) {
    const outcome = outcomeOf(app.$http.get(url, config));
    app.tick();
    if (app.$http.pendingRequests.some((pending) => pending.url === url)) app.flush();
    app.tick(400);
    const error = app.$q.toHttpError(outcome.reason);
    return error && error.kind !== 'status' ? error.kind : (error ?? outcome.value).status;
  }

  it('takes the path of a real failure, and never reaches the server', () => {
    const log = [];
    const old = [
      '$q',
      ($q) => ({ responseError: (response) => (log.push('interceptor'), $q.reject(response)) }),
    ];
    const app = createInspectedApp({ onFailure: () => log.push('onFailure') }, { before: [old] });
    app.inspector.fail({ method: 'GET', url: '/200' }, { status: 422, data: { message: 'No.' } });
    app.$http
      .get('/200', { params: { page: 2 } })
      .catch(({ data, headers }) => log.push(data, headers('content-type')));
    app.tick();
    app.drain();
    expect(log).toEqual(['interceptor', 'onFailure', { message: 'No.' }, 'application/json']);
    expect([app.requests, app.told()]).toEqual([[], [422]]);
  });

  it('lasts until it is ended, and spares other calls', () => {
    const app = createInspectedApp();
    const end = app.inspector.fail({ url: '/200/a' }, 'network');
    expect(['/200/a', '/200/a?b=1', '/200/b'].map((url) => endOf(app, url))).toEqual([
      'network',
      'network',
      200,
    ]);
    end();
    expect(endOf(app, '/200/a')).toBe(200);
  });

  it('takes a RegExp, a function or an array, and prefers the newest fault', () => {
    const app = createInspectedApp();
    app.inspector.fail([/a$/, { url: /b$/ }], { status: 401 });
    app.inspector.fail(({ method, url }) => method === 'GET' && /[bc]$/.test(url), { status: 403 });
    expect([...'abcd'].map((name) => endOf(app, `/200/${name}`))).toEqual([401, 403, 403, 200]);
  });

  it('logs a matcher that throws, and sends the call', () => {
    const app = createInspectedApp();
    const bug = new Error('bug');
    app.inspector.fail(throwing(bug), 'network');
    expect([endOf(app, '/200'), app.logged]).toEqual([200, [bug]]);
  });

  it('takes for a template only what is fetched through $templateCache', () => {
    sessionStorage.qGuardInspector = JSON.stringify({
      version: 1,
      faults: [{ fault: 'network', once: false }],
    });
    const app = createInspectedApp();
    expect(endOf(app, '/200/save.htm')).toBe('network');
    expect(endOf(app, '/200/view.htm', { cache: app.$injector.get('$templateCache') })).toBe(200);
  });

  describe('a hang', () => {
    const ENDINGS = {
      "by the interceptor's timeout": ['timeout', { timeout: 900 }, () => ({})],
      "by the call's number": ['timeout', {}, () => ({ timeout: 900 })],
      'by a promise of $timeout': ['timeout', {}, (app) => ({ timeout: app.$timeout(noop, 900) })],
      'by any other promise': ['abort', {}, (app) => ({ timeout: app.$timeout(noop, 900).then(noop) })],
      'when its fault is ended': ['network', {}, (app, end) => void app.$timeout(end, 900)],
    };
    for (const [name, [kind, options, configFor]] of Object.entries(ENDINGS)) {
      it(`ends ${name}`, () => {
        const app = createInspectedApp(options);
        const outcome = outcomeOf(app.$http.get('/200', configFor(app, app.inspector.fail({}, 'hang'))));
        app.tick(899);
        expect(outcome).toEqual({});
        app.tick(1);
        app.tick(400);
        app.drain();
        expect(app.$q.toHttpError(outcome.reason).kind).toBe(kind);
      });
    }
  });

  it('refuses a matcher that no call can match, and a fault that no server can send', () => {
    const { inspector } = createInspectedApp();
    for (const matcher of ['/orders', undefined, 7, new Date(), [null]])
      expect(() => inspector.fail(matcher, 'hang')).toThrowError(TypeError, /^\[qGuard:badmatcher]/);
    for (const matcher of [{ status: 500 }, { method: 'get' }, { url: '/a?b=1' }])
      expect(() => inspector.fail(matcher, 'hang')).toThrowError(
        TypeError,
        /^\[qGuard:\w+] .* matcher of fail/,
      );
    const data = { list: [] };
    data.list.push(data);
    for (const fault of [
      undefined,
      500,
      'offline',
      {},
      { status: '500' },
      { status: 0 },
      { status: 500, body: '' },
      { status: 500, data },
    ])
      expect(() => inspector.fail({}, fault)).toThrowError(TypeError, /^\[qGuard:badarg] Expected the fault/);
  });

  describe('that are saved', () => {
    it('are read whole from the first format', () => {
      sessionStorage.qGuardInspector = JSON.stringify(saved);
      const app = createInspectedApp();
      app.serve('GET', 'view', [200, '<p>']);
      expect(endOf(app, 'view', { cache: app.$injector.get('$templateCache') })).toBe(200);
      expect(['/orders/7', '/orders/7'].map((url) => endOf(app, url))).toEqual([409, 'network']);
      app.$http.get('/orders/slow', { timeout: 50 });
      app.tick(50);
      app.drain();
      expect(app.last().error.kind).toBe('timeout');
      expect(JSON.parse(sessionStorage.qGuardInspector)).toEqual({ ...saved, faults: saved.faults.slice(1) });
    });

    const good = { route: { method: 'GET', url: '/orders/a' }, fault: { status: 503 }, once: false };
    const bad = [
      null,
      { fault: 'fire', once: false },
      { ...good, route: 7 },
      { ...good, fault: { status: 1 } },
    ];
    for (const [name, text, expected] of [
      ['no JSON', '{', 200],
      ['no object', 'null', 200],
      ['of another version', JSON.stringify({ version: 99, faults: [good] }), 200],
      ['no list', JSON.stringify({ version: 1, faults: good, shownIn: 7, corner: {} }), 200],
      ['bad, while the others are kept', JSON.stringify({ version: 1, faults: [...bad, good] }), 503],
    ]) {
      it(`are dropped if they are ${name}`, () => {
        sessionStorage.qGuardInspector = text;
        const app = createInspectedApp();
        app.serve('GET', /orders/, 200);
        expect([endOf(app, '/orders/a'), endOf(app, '/orders/b')]).toEqual([expected, 200]);
      });
    }
  });
});
