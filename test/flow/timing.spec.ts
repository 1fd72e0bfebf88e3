import { createApp, outcomeOf } from '../support/app';

describe('delay, timeout and allSettled', () => {
  let app, $q;
  beforeEach(() => ({ $q } = app = createApp()));

  it('start a second call a little after the first, wait for both, and give up on a slow one', () => {
    const started = [];
    const call = (name, promise) => started.push(name) && promise;
    const outcome = outcomeOf(
      $q.allSettled({
        fast: call('fast', $q.delay(10, 'answer')).timeout(100),
        slow: $q.delay(20).then(() => call('slow', $q.defer().promise).timeout(100)),
      }),
    );
    app.tick(19);
    expect([started, app.timers()]).toEqual([['fast'], [1]]);
    app.tick(1);
    app.tick(99);
    expect(outcome).toEqual({});
    app.tick(1);
    expect(outcome.value).toEqual({
      fast: { status: 'fulfilled', value: 'answer' },
      slow: { status: 'rejected', reason: jasmine.any($q.TimeoutError) },
    });
    expect(app.logged).toEqual([]);
  });

  it('timeout is reported once if uncaught, whatever the promise does later', () => {
    const work = $q.defer();
    work.promise.timeout(10);
    app.tick(10);
    work.reject('late');
    app.digest();
    expect(app.logged.map(String)).toEqual(['TimeoutError: Timed out after 10 ms']);
  });

  it('timeout passes progress on', () => {
    const [work, onProgress] = [$q.defer(), jasmine.createSpy()];
    work.promise.timeout(10).then(null, null, onProgress);
    work.notify(50);
    app.digest();
    work.resolve();
    app.digest();
    expect(onProgress).toHaveBeenCalledOnceWith(50);
  });

  it('allSettled takes empty, sparse and plain inputs, and keeps odd keys as keys', () => {
    const odd = JSON.parse('{"length":1,"__proto__":2,"hasOwnProperty":3}');
    const sparse = Object.assign([], { 1: $q.reject('no'), $promise: $q.defer().promise });
    const [empty, list, object] = [[], sparse, odd].map((inputs) => outcomeOf($q.allSettled(inputs)));
    app.digest();
    expect(empty.value).toEqual([]);
    expect(list.value).toEqual([
      { status: 'fulfilled', value: undefined },
      { status: 'rejected', reason: 'no' },
    ]);
    expect(Object.entries(object.value).map(([key, { value }]) => [key, value])).toEqual(Object.entries(odd));
  });
});
