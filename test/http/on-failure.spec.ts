import { noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';
import { createPageApp, statusOf } from '../support/page';

describe('onFailure', () => {
  let failures;
  beforeEach(() => (failures = []));
  const onFailure = (error) => failures.push(statusOf(error));

  const endings = {
    toasted: [1, noop],
    shown: [0, (call, { vm }) => call.catch(() => (vm.problem = 'No'))],
    'caught on purpose': [0, (call) => call.catchIf({ status: 500 }, noop)],
    marked: [0, (call, { $q }) => call.catch($q.markHandled)],
    optional: [0, (call) => call.optionalCatch()],
    'at two loose ends': [1, (call) => [call.then(noop), call.then(noop)]],
    'taken by onStatus': [0, noop, { onStatus: { 500: noop } }],
    retried: [1, noop, { retry: 2 }],
  };
  for (const [ending, [toasts, use, options]] of Object.entries(endings)) {
    it(`runs once for a call that is ${ending}, and takes nothing`, () => {
      const app = createPageApp({ onFailure, ...options });
      use(app.$http.get('/500'), app);
      app.drain();
      expect([failures, app.toasts.length, app.logged]).toEqual([[500], toasts, []]);
    });
  }

  it('runs at once, before the caller, and for the failures that are collapsed', () => {
    const app = createPageApp({ onFailure });
    ['/-1', '/-1'].forEach((url) => app.$http.get(url).catch(() => failures.push('caller')));
    app.flush();
    expect([failures[0], failures.length, app.told()]).toEqual([-1, 4, []]);
    app.drain();
    expect(app.told()).toEqual([-1]);
  });

  it('does not run for an abort, a 304, a silent or expected failure, or one that a retry mends', () => {
    const app = createHttpApp({ onFailure, silentIf: { status: 404 }, retry: { statuses: [503] } });
    [304, 404, 500].forEach((status) => app.serve('GET', `/${status}`, status));
    app.serve('GET', '/blip', 503, 200);
    app.$http.get('/500', { timeout: app.$q.when() });
    app.$http.get('/500', { guard: { silent: true } });
    ['/304', '/404', '/blip'].forEach((url) => app.$http.get(url));
    app.drain();
    expect(failures).toEqual([]);
  });

  const oldInterceptors = {
    'replaces the response': ({ data }, { $q }) => $q.reject(data),
    'chokes on it': ({ data }) => data.missing.text,
    'sends the request again itself': (response, { $http, $q }) =>
      response.config.isRepeat ? $q.reject(response) : $http({ ...response.config, isRepeat: true }),
  };
  for (const [name, responseError] of Object.entries(oldInterceptors)) {
    for (const shownIn of [undefined, '.error']) {
      it(`runs once when an interceptor ${name}, ${shownIn ? 'with' : 'without'} shownIn`, () => {
        const old = () => ({ responseError: (reason) => responseError(reason, app) });
        const app = createPageApp({ onFailure, shownIn }, { before: [old] });
        outcomeOf(app.$http.get('/500'));
        outcomeOf(app.$http.get('/403', { guard: { silent: true } }));
        app.drain();
        expect(failures).toEqual([500]);
      });
    }
  }

  it('has its throw logged, and the failure goes on', () => {
    const app = createPageApp({ onFailure: throwing('bug') });
    app.$http.get('/500');
    app.drain();
    expect([app.reasons(), app.told()]).toEqual([['bug'], [500]]);
  });

  it('does not hear of its own call, whose failure goes to $log alone', () => {
    const track = (error) => (onFailure(error), app.$timeout(() => app.$http.get('/503'), 10));
    const app = createPageApp({ onFailure: track, onStatus: { 503: fail } });
    app.$http.get('/500');
    app.drain();
    expect([failures, app.told(), app.logged]).toEqual([[500], [500], []]);
    expect(app.$log.error.logs.map(([{ status }]) => status)).toEqual([503]);
  });

  it('hears of a call that onUnhandled has started', () => {
    const app = createPageApp({ onFailure, onUnhandled: () => void app.$http.get('/404') });
    app.$http.get('/500');
    app.drain();
    expect(failures).toEqual([500, 404]);
  });

  it('must be a function', () =>
    expect(() => createHttpApp({ onFailure: true }).$http).toThrowError(/badoption.*onFailure/));
});
