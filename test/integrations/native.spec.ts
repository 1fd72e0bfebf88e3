import { createApp, noop } from '../support/app';
import { createHttpApp } from '../support/http';

// Jasmine fails a spec at a real unhandledrejection, so these use a stand-in window. test/e2e has the real one.
describe('watchNative', () => {
  let target;
  beforeEach(() => (target = new EventTarget()));

  function configure(guard, providers) {
    const $window = new Proxy(window, {
      get: (_, name) => (/EventListener$/.test(name) ? target[name].bind(target) : window[name]),
    });
    providers.get('$provide').value('$window', $window);
    guard.watchNative(true);
  }

  const fire = (reason) => dispatch('unhandledrejection', Promise.resolve(), reason);

  function dispatch(type, promise, reason) {
    const event = new PromiseRejectionEvent(type, { promise, reason, cancelable: true });
    target.dispatchEvent(event);
    return event;
  }

  it('takes a native rejection through the steps, and keeps it from the browser', () => {
    const app = createApp({ configure: (guard, providers) => configure(guard.ignore('ignored'), providers) });
    const events = [];
    app.$q.onUnhandled((event) => events.push(event));
    const fired = ['ignored', 'native'].map(fire);
    expect(fired.map((event) => event.defaultPrevented)).toEqual([true, true]);
    expect(app.reasons()).toEqual(['native']);
    expect(events[0].promise).toBe(fired[1].promise);
  });

  it('brings an awaited failure to the handlers of its own injector', () => {
    const other = createApp({ configure });
    const app = createHttpApp({}, { configure });
    const handler = jasmine.createSpy();
    const awaited = [];
    app.serve('GET', '/down', 500);
    for (const promise of [
      app.$http.get('/down'),
      app.$q.reject({}).ifUnhandled(handler),
      app.$q.reject({}).optionalCatch(),
    ]) {
      promise.then(noop, (reason) => awaited.push(reason));
    }
    app.flush();
    awaited.forEach(fire);
    expect([app.toasts.length, handler.calls.count(), app.logged, other.logged]).toEqual([1, 1, [], []]);
  });

  for (const reportCaught of [undefined, { status: 500 }, { status: 404 }]) {
    it(`shows a call that three functions await once, with reportCaught ${JSON.stringify(reportCaught)}`, () => {
      const app = createHttpApp({ reportCaught }, { configure });
      const awaited = [];
      app.serve('GET', '/down', 500);
      const call = app.$http.get('/down');
      [1, 2, 3].forEach(() => call.then(noop, (reason) => awaited.push(reason)));
      app.flush();
      expect(awaited.map(fire).map((event) => event.defaultPrevented)).toEqual([true, true, true]);
      expect([app.toasts.length, app.logged]).toEqual([1, []]);
    });
  }

  it('looks at the page before it tells of an awaited call', () => {
    for (const reportCaught of [undefined, { status: 404 }]) {
      const app = createHttpApp({ shownIn: '.error', reportCaught }, { configure });
      const awaited = [];
      app.serve('GET', '/down', 500);
      app.$http.get('/down').then(noop, (reason) => awaited.push(reason));
      app.flush();
      expect([fire(awaited[0]).defaultPrevented, app.toasts]).toEqual([true, []]);
      app.drain();
      expect([app.toasts.length, app.logged]).toEqual([1, []]);
      app.$rootScope.$broadcast('$destroy');
    }
  });

  it('logs a native failure that three functions await once', () => {
    const app = createApp({ configure });
    const error = new Error('native');
    const init = { promise: Promise.resolve(), reason: error, cancelable: true };
    const events = [1, 2, 3].map(() => new PromiseRejectionEvent('unhandledrejection', init));
    events.forEach((event) => target.dispatchEvent(event));
    expect(app.logged).toEqual([error]);
  });

  it('leaves to the browser what it neither takes nor drops, with logUnhandled(false)', () => {
    const app = createApp({
      configure: (guard, providers) => configure(guard.logUnhandled(false).ignore('ignored'), providers),
    });
    app.$q.onUnhandled((event) => event.reason === 'taken' && event.preventDefault());
    const bug = new TypeError('bug');
    const reasons = [bug, bug, 'taken', 'ignored', new app.$q.CancelledError()];
    expect(reasons.map(fire).map((event) => event.defaultPrevented)).toEqual([
      false,
      false,
      true,
      true,
      true,
    ]);
  });

  it('tells onHandledLate of a reported promise that is handled after all', () => {
    const app = createApp({ configure });
    const events = [];
    app.$q.onHandledLate((event) => events.push(event));
    const { promise } = fire('late');
    dispatch('rejectionhandled', promise, 'late');
    dispatch('rejectionhandled', Promise.resolve(), 'never reported');
    expect(events).toEqual([{ reason: 'late', promise }]);
  });

  it('cuts a loop through a native logger', () => {
    const failures = ['original'];
    const app = createApp({ configure, onException: () => failures.push('fetch failed') });
    while (failures.length && app.logged.length < 100) fire(failures.pop());
    expect([app.logged.length, app.$log.error.logs.length]).toEqual([25, 1]);
  });

  it('stops listening when the app is destroyed', () => {
    createApp({ configure }).$rootScope.$broadcast('$destroy');
    expect(fire('after').defaultPrevented).toBeFalse();
  });
});
