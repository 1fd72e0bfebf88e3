import { noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';

describe('the timeout of the interceptor', () => {
  let app;
  function start(options, settings) {
    app = createHttpApp({ timeout: 1000, ...options }, settings);
    ['GET', 'PUT', 'JSONP'].forEach((method) => app.serve(method, /./, [200, 'Done']));
  }
  const told = () => app.toasts.map(({ kind, attempts }) => `${kind} after ${attempts}`);

  it('fails a call that hangs', () => {
    start();
    app.$http.get('/slow');
    app.tick(999);
    expect(told()).toEqual([]);
    app.tick(1);
    expect([told(), app.pending]).toEqual([['timeout after 1'], [1, 0]]);
  });

  it('calls it a timeout for JSONP too, and in xhrStatus', () => {
    start();
    const $sce = app.$injector.get('$sce');
    const url = angular.version.minor < 6 ? '/slow' : $sce.trustAsResourceUrl('/slow');
    app.$http.jsonp(url, { timeout: app.$q.defer().promise });
    app.tick(1000);
    expect(told()).toEqual(['timeout after 1']);
    if (angular.version.minor >= 7) expect(app.toasts[0].response.xhrStatus).toBe('timeout');
  });

  it('leaves no timer, and nothing in the config, once there is an answer', () => {
    start();
    const timeout = app.$q.defer().promise;
    const outcomes = [{}, { timeout }, { transformResponse: throwing('refused') }].map((config) =>
      outcomeOf(app.$http.get('/quick', config)),
    );
    app.digest();
    expect(app.$http.pendingRequests.map((config) => config.timeout)).toEqual([
      undefined,
      timeout,
      undefined,
    ]);
    app.flush();
    const { config } = outcomes[0].value;
    expect([app.timers(), 'timeout' in config, outcomes[2].reason]).toEqual([[], false, 'refused']);
    expect(config.transformRequest).toBe(app.$http.defaults.transformRequest);
  });

  it("gives way to a call's own number, even one from an interceptor, and 0 is no limit", () => {
    const request = (config) => (config.url === '/report' ? { ...config, timeout: 3000 } : config);
    start({}, { after: [() => ({ request })] });
    app.$http.get('/search', { timeout: 10 });
    app.$http.get('/report');
    app.$http.get('/stream', { timeout: 0 });
    const urls = [10, 2989, 1, 1e6].map((time) => (app.tick(time), app.toasts.map(({ url }) => url).join()));
    expect(urls).toEqual(['/search', '/search', '/search,/report', '/search,/report']);
  });

  it('lets a call with a promise be cancelled, or time out', () => {
    start();
    const cancel = app.$q.defer();
    const cancelled = outcomeOf(app.$http.get('/cancelled', { timeout: cancel.promise }));
    app.$http.get('/slow', { timeout: app.$q.defer().promise });
    app.$http.get('/timer', { timeout: app.$timeout(noop, 500) });
    app.tick(100);
    cancel.resolve();
    app.tick(400);
    expect([app.$q.toHttpError(cancelled.reason).kind, told()]).toEqual(['abort', ['timeout after 1']]);
    app.tick(500);
    expect(told()).toEqual(['timeout after 1', 'timeout after 1']);
  });

  it('holds for each attempt, and the promise still ends the wait between two', () => {
    start({ retry: { retries: 1, jitter: false, retryIf: { kind: 'timeout' } } });
    const cancel = app.$q.defer();
    const cancelled = outcomeOf(app.$http.get('/cancelled', { timeout: cancel.promise }));
    app.$http.get('/slow', { timeout: app.$q.defer().promise });
    app.tick(1000);
    cancel.resolve();
    [300, 999].forEach((time) => app.tick(time));
    expect([app.$q.toHttpError(cancelled.reason).kind, told()]).toEqual(['abort', []]);
    app.tick(1);
    expect(told()).toEqual(['timeout after 2']);
  });

  const transfers = {
    'a FormData': { data: new FormData() },
    'a Blob': { data: new Blob(['a']) },
    'a File': { data: new File(['a'], 'a.txt') },
    'an ArrayBuffer': { data: new ArrayBuffer(1), transformRequest: [] },
    'a typed array': { data: new Uint8Array(1), transformRequest: null },
    'a FormData that a transform makes': { data: {}, transformRequest: () => new FormData() },
    'a download of a blob': { responseType: 'blob' },
    'a download of an arraybuffer': { responseType: 'arraybuffer' },
  };
  for (const [name, config] of Object.entries(transfers)) {
    it(`exempts ${name}`, () => {
      start();
      app.$http({ method: 'PUT', url: '/file', ...config });
      app.tick(1e6);
      expect([app.$http.pendingRequests.length, told()]).toEqual([1, []]);
    });
  }

  it('must be a time', () => {
    for (const timeout of [-1, '5000', NaN])
      expect(() => createHttpApp({ timeout }).$http).toThrowError(/badoption.*timeout/);
  });
});
