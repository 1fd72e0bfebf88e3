import { createApp, noop, throwing } from '../support/app';
import { createHttpApp } from '../support/http';

describe('a report', () => {
  it('runs in a digest, however many have come before', () => {
    const app = createApp();
    const phases = new Set();
    app.$q.onUnhandled(() => phases.add(app.$rootScope.$$phase));
    for (let count = 0; count < 12; count++) app.$rootScope.$apply(() => app.$q.reject(count));
    expect([...phases]).toEqual(['$apply']);
  });

  it('starts ten digests in a row for a watcher that always rejects', () => {
    const app = createApp();
    const stop = app.$rootScope.$watch(
      () => void (app.$rootScope.isArmed && (app.$rootScope.isArmed = !app.$q.reject())),
    );
    const $apply = spyOn(app.$rootScope, '$apply').and.callThrough();
    app.$q.onUnhandled(() => (app.$rootScope.isArmed = true));
    app.$q.reject();
    app.digest();
    stop();
    expect($apply.calls.count()).toBe(10);
  });

  it('comes for a later loose end of a failure that is no longer ignored', () => {
    let isIgnored = true;
    const app = createApp({ configure: (guard) => guard.ignore(() => isIgnored) });
    const failed = app.$q.reject('no');
    app.digest();
    isIgnored = false;
    failed.then(noop);
    app.digest();
    expect(app.reasons()).toEqual(['no']);
  });

  it("comes for a thrown value that logThrown('bugs') has passed over", () => {
    const app = createApp({ configure: (guard) => guard.logThrown('bugs') });
    app.$q.when().then(throwing('no bug'));
    app.digest();
    expect(app.reasons()).toEqual(['no bug']);
  });

  describe('with the log off, asks for a digest', () => {
    const tellers = {
      'for a listener': ({ $q }, tell) => ($q.onUnhandled(tell), $q.reject('no')),
      'for ifUnhandled': ({ $q }, tell) => $q.reject('no').ifUnhandled(tell),
    };
    for (const [name, reject] of Object.entries(tellers)) {
      it(name, () => {
        const app = createApp({ configure: (guard) => guard.logUnhandled(false) });
        const tell = jasmine.createSpy();
        app.digest();
        reject(app, tell);
        app.$timeout.flush();
        expect(tell).toHaveBeenCalledTimes(1);
      });
    }
  });

  it('gives the origin once, in the stack of an error that is ours', () => {
    const app = createHttpApp({ onUnhandled: undefined }, { configure: (guard) => guard.traceOrigins(true) });
    const origins = [];
    app.$q.onUnhandled(({ origin }) => origins.push(origin));
    app.serve('GET', '/a', 500);
    const call = app.$http.get('/a');
    app.drain();
    call.then(noop);
    app.digest();
    expect([origins.length, app.logged[1].stack.split(origins[1]).length]).toEqual([2, 2]);
    expect(app.causes).toEqual(origins.map(() => 'Possibly unhandled rejection'));
  });

  it("leaves the cause beside a call's error in the console", () => {
    const app = createHttpApp(
      { onUnhandled: undefined },
      { onException: (error) => app.$log.error(error, 'cause') },
    );
    app.serve('GET', '/a', 500);
    app.$http.get('/a');
    app.drain();
    const [[error, cause]] = app.$log.error.logs;
    expect([error.message, cause]).toEqual([jasmine.stringContaining('GET /a'), 'cause']);
  });

  it('is not given again to an $exceptionHandler that throws, by its own digest', () => {
    const app = createApp({ onException: (error) => throwing(error)() });
    app.$q.reject('no');
    expect(app.digest).toThrow();
    // The second time is the app's own digest, from which AngularJS logs what is thrown.
    expect(app.logged.length).toBe(2);
  });
});
