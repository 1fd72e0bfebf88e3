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

  function fire(reason) {
    const event = new PromiseRejectionEvent('unhandledrejection', {
      promise: Promise.resolve(),
      reason,
      cancelable: true,
    });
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
