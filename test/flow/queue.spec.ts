import { createApp, outcomeOf, throwing } from '../support/app';

describe('$q.queue', () => {
  let app, $q, started;
  beforeEach(() => {
    ({ $q } = app = createApp());
    started = [];
  });
  const taking = (milliseconds, name) => () => started.push(name) && $q.delay(milliseconds, name);

  it('saves clicks one after another, past a failure', () => {
    const queue = $q.queue();
    const outcomes = [taking(30, 'first'), throwing('second'), taking(10, 'third')].map((task) =>
      outcomeOf(queue.add(task)),
    );
    app.tick(29);
    expect(started).toEqual(['first']);
    app.tick(1);
    app.tick(10);
    expect(outcomes).toEqual([{ value: 'first' }, { reason: 'second' }, { value: 'third' }]);
  });

  it('runs uploads three at a time, and says when it is idle', () => {
    const queue = $q.queue({ concurrency: 3 });
    const before = outcomeOf(queue.idle());
    [10, 20, 20, 10, 10].forEach((milliseconds, index) => queue.add(taking(milliseconds, index)));
    const idle = outcomeOf(queue.idle());
    const states = [0, 10, 10, 10].map(
      (step) => (app.tick(step), [queue.running, queue.size, 'value' in idle]),
    );
    expect(states).toEqual([
      [3, 2, false],
      [3, 1, false],
      [1, 0, false],
      [0, 0, true],
    ]);
    expect([started, before]).toEqual([[0, 1, 2, 3, 4], { value: undefined }]);
  });

  it('cancels only the waiting tasks at clear(), and goes on afterwards', () => {
    const queue = $q.queue();
    const outcomes = [taking(10, 'running'), fail].map((task) => outcomeOf(queue.add(task)));
    const idle = outcomeOf(queue.idle());
    queue.add(fail);
    queue.clear();
    expect(queue.size).toBe(0);
    outcomes.push(outcomeOf(queue.add(() => 'later')));
    app.tick(10);
    expect(outcomes).toEqual([
      { value: 'running' },
      { reason: jasmine.any($q.CancelledError) },
      { value: 'later' },
    ]);
    expect([idle, app.logged]).toEqual([{ value: undefined }, []]);
  });

  it('orders, counts and clears as one line the tasks that were added at different times', () => {
    const queue = $q.queue();
    const cancelled = [];
    const add = (name) => queue.add(taking(10, name)).catch(() => cancelled.push(name));
    [0, 1, 2, 3, 4].forEach(add);
    app.tick(10);
    [5, 6].forEach(add);
    app.tick(10);
    expect([started, queue.size]).toEqual([[0, 1, 2], 4]);
    queue.clear();
    app.tick(10);
    expect([started, cancelled, queue.size]).toEqual([[0, 1, 2], [3, 4, 5, 6], 0]);
  });

  it('puts a task that a task adds at the back', () => {
    const queue = $q.queue();
    queue.add(() => $q.when().then(() => void queue.add(() => started.push('added'))));
    queue.add(() => started.push('waiting'));
    app.digest();
    expect(started).toEqual(['waiting', 'added']);
  });

  it('reports each of many failures with one reason, all in one digest', () => {
    const queue = $q.queue();
    for (let count = 0; count < 3000; count++) queue.add(() => $q.reject());
    app.digest();
    expect([app.logged.length, queue.running]).toEqual([3000, 0]);
  });
});
