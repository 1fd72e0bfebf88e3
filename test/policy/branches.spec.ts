// Failures that have more than one reason, or more than one loose end.
import { createApp, noop } from '../support/app';
import { createHttpApp } from '../support/http';
import { createPageApp } from '../support/page';

describe('a wrapped failure', () => {
  const unwrap = (app) => (response) => app.$q.reject({ wrapped: response.status });

  it("is ignored if the call's own reason is, and each reason is tested once", () => {
    const seen = [];
    const isMissing = (reason) => (seen.push(reason.status ?? 'wrapper'), reason.status === 404);
    const app = createHttpApp({ includeWrapped: true }, { configure: (guard) => guard.ignore(isMissing) });
    app.serve('GET', '/a', 404, 500, 500);
    [1, 2].forEach(() => app.$http.get('/a').catch(unwrap(app)));
    app.drain();
    seen.length = 0;
    app.$http.get('/a');
    app.drain();
    expect([app.toasts.map(({ status }) => status), seen]).toEqual([[500, 500], [500]]);
  });

  it('is handled on every branch if its wrapper was marked before', () => {
    const app = createHttpApp({ includeWrapped: true });
    const marked = app.$q.markHandled({ code: 'expected' });
    app.serve('GET', '/a', 500);
    const call = app.$http.get('/a');
    call.catch(() => app.$q.reject(marked));
    call.then(noop);
    app.drain();
    expect([app.toasts, app.logged]).toEqual([[], []]);
  });
});

describe('a failure with two loose ends', () => {
  for (const [handlers, expected] of [
    [[undefined, 'second'], ['second']],
    [['first', undefined], ['first']],
    [['first', 'second'], ['first']],
  ]) {
    it(`runs the default handler ${expected} of [${handlers}]`, () => {
      const app = createApp();
      const ran = [];
      const failed = app.$q.reject('no');
      handlers.forEach((name) =>
        name ? failed.then(noop).ifUnhandled(() => ran.push(name)) : failed.then(noop),
      );
      app.digest();
      expect([ran, app.logged]).toEqual([expected, []]);
    });
  }

  it('is reported by the first if neither has one', () => {
    const app = createApp();
    const promises = [];
    app.$q.onUnhandled(({ promise }) => promises.push(promise));
    const failed = app.$q.reject('no');
    const [first] = [failed.then(noop), failed.then(noop)];
    app.digest();
    expect(promises.map((promise) => promise === first)).toEqual([true]);
  });

  it("is reported by the app's own, although a listener has subscribed first", () => {
    const app = createApp();
    const shared = app.$q.defer();
    const stop = app.$q.onUnhandled(() => (stop(), void shared.promise.then(noop)));
    app.$q.reject('first');
    app.digest();
    shared.promise.then(noop);
    shared.reject('second');
    app.digest();
    expect(app.reasons()).toEqual(['first', 'second']);
  });
});

describe('a failure that a catch passes on', () => {
  it('is told if it is a second call with the same mapped reason, although the first was silent', () => {
    const FAILED = { isConstant: true };
    const app = createHttpApp({ mapError: () => FAILED });
    app.serve('GET', /./, 500);
    app.$http.get('/first', { guard: { silent: true } }).catch(() => app.$http.get('/second'));
    app.drain();
    expect(app.toasts.map(({ url }) => url)).toEqual(['/second']);
  });

  it('stays handled if an interceptor has marked it', () => {
    const mark = ['$q', ($q) => ({ responseError: (reason) => ($q.markHandled(), $q.reject(reason)) })];
    const app = createHttpApp({ mapError: (error) => error }, { after: [mark] });
    app.serve('GET', '/a', 500);
    app.$http.get('/a').catch((reason) => app.$q.reject(reason));
    app.drain();
    expect([app.toasts, app.logged]).toEqual([[], []]);
  });
});

describe('a mark', () => {
  it("made in a catch on an older reason does not handle the failure in hand, if that is no call's", () => {
    const app = createApp();
    const failed = app.$q.reject(new Error('first'));
    failed.catch(() => void app.$q.markHandled(new Error('other')));
    failed.then(noop);
    app.digest();
    expect(app.logged.map(({ message }) => message)).toEqual(['first']);
  });

  it("that holds for every call is not narrowed by marking it again in one call's catch", () => {
    const EXPECTED = {};
    const app = createHttpApp({ mapError: () => EXPECTED });
    app.serve('GET', '/a', 500);
    app.$q.markHandled(EXPECTED);
    app.$http.get('/a').catch(app.$q.markHandled);
    app.drain();
    app.$http.get('/a');
    app.drain();
    expect(app.toasts).toEqual([]);
  });
});

describe('a rethrow that is a failure of its own until it merges', () => {
  it('is not logged a second time if it was when it was thrown', () => {
    const app = createApp({ configure: (guard) => guard.logThrown('always') });
    const reason = new Error('no');
    const throwIt = () =>
      app.$q.fcall(() => {
        throw reason;
      });
    app.$q.reject(reason).catch(throwIt);
    app.digest();
    expect(app.logged).toEqual([reason]);
  });

  it('stays silent if it was the call that is', () => {
    const FAILED = {};
    const app = createHttpApp({ mapError: () => FAILED });
    app.serve('GET', '/a', 500);
    app.$q.reject(FAILED).catch(() => app.$http.get('/a', { guard: { silent: true } }));
    app.drain();
    expect([app.toasts, app.logged]).toEqual([[], []]);
  });
});

describe('a mark on a copy of a failure', () => {
  it('holds for the call once the catch has returned that copy', () => {
    const app = createHttpApp();
    const { $q } = app;
    const show = (reason) => $q.reject(reason).catch(() => ($q.markHandled(), $q.reject(reason)));
    app.serve('GET', '/a', 500);
    app.$http.get('/a').catch(show);
    app.drain();
    expect([app.toasts, app.logged]).toEqual([[], []]);
  });
});

describe("a call's failure", () => {
  it('is found again by its error, after that has gone through a timer', () => {
    const app = createHttpApp({ mapError: (error) => error });
    app.serve('GET', '/a', 500);
    app.$http.get('/a').catch((error) => void app.$q.delay(5).then(() => app.$q.reject(error)));
    app.drain();
    expect([app.toasts.length, app.logged]).toEqual([1, []]);
  });

  it('stays caught on purpose on a branch that has passed optionalCatch', () => {
    const app = createHttpApp({ reportCaught: () => true });
    app.serve('GET', '/a', 500);
    const call = app.$http.get('/a');
    call.then(noop).optionalCatch().catchIf({ status: 500 }, noop);
    call.catch(noop);
    app.drain();
    expect(app.toasts).toEqual([]);
  });

  it('is told as a later input of a $q.all whose first was no call', () => {
    const app = createPageApp();
    app.$q.all([app.$q.reject('first'), app.$http.get('/500')]).catch(noop);
    app.drain();
    expect([app.told(), app.logged]).toEqual([[500], []]);
  });

  it('is shown together with a later input of its $q.all that is no call', () => {
    const app = createPageApp();
    const later = app.$q.defer();
    later.promise.then(noop);
    app.$q.all([app.$http.get('/500'), later.promise]).catch(() => app.draw('<p class="error">No</p>'));
    app.flush();
    later.reject('later');
    app.drain();
    expect([app.told(), app.logged]).toEqual([[], []]);
  });

  it("is shown by the first input's message, although its own is out of view", () => {
    const app = createPageApp();
    const html =
      '<p class="error">Answer 500</p><p class="error" style="position: fixed; top: -99px">Answer 403</p>';
    app.$q.all([app.$http.get('/500'), app.$http.get('/403')]).catch(() => app.draw(html));
    app.drain();
    expect(app.told()).toEqual([]);
  });
});
