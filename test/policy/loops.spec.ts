import { allTextOf, createApp, noop, throwing } from '../support/app';
import { createHttpApp } from '../support/http';

describe('work that is started by a report, and fails', () => {
  const post = ({ $http }) => $http.post('/log?token=SECRET', {});
  const ways = {
    'at once': post,
    'in a callback': (app) => app.$q.when().then(() => void post(app)),
    'behind an older promise': (app) => app.ready.then(() => void post(app)),
    'from a timer': (app) => app.$timeout(() => void post(app), 5),
    'from a queue': (app) => app.queue.add(() => void post(app)),
  };
  const places = {
    $exceptionHandler: (send) => createHttpApp({}, { onException: (error, app) => send(app) }),
    'a listener'(send) {
      const app = createHttpApp();
      app.$q.onUnhandled(() => send(app));
      return app;
    },
  };

  for (const [place, create] of Object.entries(places)) {
    for (const [way, send] of Object.entries(ways)) {
      it(`goes to $log.error only, when ${place} sends it ${way}`, () => {
        const app = create(send);
        Object.assign(app, { ready: app.$q.when(), queue: app.$q.queue() });
        app.queue.add(() => app.$q.delay(5));
        app.serve('POST', /log/, 503);
        app.$q.reject('original');
        app.drain();
        expect([app.reasons(), app.toasts, app.requests.length]).toEqual([['original'], [], 1]);
        expect(app.$log.error.logs).toEqual([[jasmine.any(app.$q.HttpError)]]);
        expect(allTextOf(app.$log.error.logs[0][0])).not.toContain('SECRET');
      });
    }
  }

  it('does not loop through logThrown or onStatus', () => {
    const onStatus = { 503: jasmine.createSpy() };
    const app = createHttpApp(
      { onStatus },
      {
        configure: (guard) => guard.logThrown('always'),
        onException: () => post(app).catch(throwing('logger')),
      },
    );
    app.serve('POST', /log/, 503);
    app.$q.fcall(throwing('original'));
    app.drain();
    expect([app.reasons(), app.$log.error.logs.length]).toEqual([['original'], 1]);
    expect(onStatus[503]).not.toHaveBeenCalled();
  });

  it('leaves other work fully reported', () => {
    const app = createApp();
    const shared = app.$q.defer();
    const queue = app.$q.queue();
    app.$q.reject().ifUnhandled(() => queue.add(() => shared.promise.then(noop)));
    app.digest();
    shared.promise.then(() => void app.$q.reject('beside'));
    queue.add(() => void app.$q.reject('behind'));
    shared.resolve();
    app.digest();
    expect(app.reasons()).toEqual(['beside', 'behind']);
  });

  it('goes to $log.error when an async listener fails', async () => {
    const app = createApp();
    const written = new Promise((resolve) => spyOn(app.$log, 'error').and.callFake(resolve));
    app.$q.onUnhandled(async () => throwing('logger')());
    app.$q.reject('original');
    app.digest();
    expect((await written).reason).toBe('logger');
  });
});
