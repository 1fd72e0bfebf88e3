import { createApp, noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';

describe('$q.poll', () => {
  let app, $q;
  beforeEach(() => {
    ({ $q } = app = createHttpApp());
    app.serve('GET', '/job', ...[30, 60, 100].map((percent) => [200, { percent }]));
  });
  const check = ({ cancelled }) =>
    app.$http.get('/job', { timeout: cancelled }).then(({ data }) => data.percent);
  const until = (percent) => percent === 100;

  it('polls a job until it is done, waiting after each answer, and shows its progress', () => {
    const progress = [];
    const outcome = outcomeOf(
      $q.poll(check, { until }).then(null, null, (percent) => progress.push(percent)),
    );
    app.tick(5000);
    app.flush();
    expect([progress, app.timers()]).toEqual([[30], [1000]]);
    app.drain();
    expect([progress, outcome]).toEqual([[30, 60], { value: 100 }]);
  });

  for (const moment of ['request', 'wait']) {
    it(`stops quietly when the view goes during a ${moment}`, () => {
      const view = app.$rootScope.$new();
      const promise = $q.poll(check, { until, cancelOn: view });
      const outcome = outcomeOf(promise);
      promise.then(noop);
      if (moment === 'wait') app.flush();
      else app.digest();
      view.$destroy();
      app.digest();
      expect(outcome.reason).toBeInstanceOf($q.CancelledError);
      expect([app.$http.pendingRequests, app.timers(), app.toasts, app.logged]).toEqual([[], [], [], []]);
    });
  }

  it('aborts the request under way when its time is up', () => {
    $q.poll(check, { until, timeout: 50 });
    app.tick(50);
    expect([app.logged, app.$http.pendingRequests, app.toasts]).toEqual([
      [jasmine.any($q.TimeoutError)],
      [],
      [],
    ]);
  });

  it('counts attempts, and ends at a throw in until', () => {
    const outcome = outcomeOf(
      $q.poll(({ attempt }) => attempt, { interval: 0, until: (count) => count > 2 && throwing(count)() }),
    );
    app.tick();
    expect(outcome).toEqual({ reason: 3 });
  });
});

describe('$q.poll in the background', () => {
  it('waits, and runs out of time, with no $timeout', () => {
    const app = createApp();
    const $interval = app.$injector.get('$interval');
    const task = jasmine.createSpy();
    const outcome = outcomeOf(app.$q.poll(task, { background: true, interval: 100, timeout: 250 }));
    for (const time of [100, 100, 50, 1000]) {
      app.digest();
      expect(app.timers()).toEqual([]);
      $interval.flush(time);
    }
    expect([task.calls.count(), outcome.reason.name, app.logged]).toEqual([3, 'TimeoutError', []]);
  });
});
