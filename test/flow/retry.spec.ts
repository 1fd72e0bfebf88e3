import { createApp, outcomeOf, throwing } from '../support/app';

describe('$q.retry', () => {
  let app, $q;
  beforeEach(() => ({ $q } = app = createApp()));

  const failing = ({ attempt }) => $q.reject(attempt);
  function delaysOf(options) {
    const delays = [];
    const outcome = outcomeOf($q.retry(failing, { ...options, onRetry: ({ delay }) => delays.push(delay) }));
    while (!('reason' in outcome)) app.tick(30000);
    return delays;
  }

  it('tries a flaky step again until it works', () => {
    const events = [];
    const flaky = (run) => (run.attempt < 3 ? failing(run) : 'done');
    const outcome = outcomeOf($q.retry(flaky, { jitter: false, onRetry: (event) => events.push(event) }));
    app.tick(300);
    app.tick(599);
    expect(outcome).toEqual({});
    app.tick(1);
    expect([outcome, app.logged]).toEqual([{ value: 'done' }, []]);
    expect(events).toEqual([
      { reason: 1, attempt: 1, delay: 300 },
      { reason: 2, attempt: 2, delay: 600 },
    ]);
  });

  it('grows the wait up to maxDelay', () => {
    expect(delaysOf({ retries: 4, delay: 10, factor: 3, maxDelay: 100, jitter: false })).toEqual([
      10, 30, 90, 100,
    ]);
    expect(delaysOf({ retries: 4, delay: 0, factor: 1e308, maxDelay: undefined })).toEqual([0, 0, 0, 0]);
  });

  it('jitters between half of the wait and all of it', () => {
    spyOn(Math, 'random').and.returnValues(0, 0.9999);
    expect(delaysOf({ delay: 1000, factor: 1 })).toEqual([1000, 501]);
  });

  it('rejects with the last reason, and stops early at a cancellation or a reason that does not match', () => {
    const options = [{ retries: 0 }, {}, { retryIf: 1 }];
    const outcomes = options.map((each) => outcomeOf($q.retry(failing, { ...each, delay: 0 })));
    const cancelled = outcomeOf($q.retry(() => $q.cancel(), { retryIf: () => true, onRetry: fail }));
    app.tick();
    expect([outcomes, cancelled.reason.name]).toEqual([
      [{ reason: 1 }, { reason: 3 }, { reason: 2 }],
      'CancelledError',
    ]);
  });

  it('logs a throw in onRetry, and goes on', () => {
    const outcome = outcomeOf($q.retry(failing, { retries: 1, onRetry: throwing('observer') }));
    app.tick(300);
    expect([outcome, app.reasons()]).toEqual([{ reason: 2 }, ['observer']]);
  });

  it('is cancelled during a wait, and during a run', () => {
    const scope = app.$rootScope.$new();
    let told;
    const hanging = ({ cancelled }) => (told = outcomeOf(cancelled)) && $q.defer().promise;
    const outcomes = [failing, hanging].map((task) => outcomeOf($q.retry(task, { cancelOn: scope })));
    app.digest();
    scope.$destroy();
    app.digest();
    expect(outcomes.map(({ reason }) => reason.name)).toEqual(['CancelledError', 'CancelledError']);
    expect([told, app.timers()]).toEqual([{ value: undefined }, []]);
  });
});
