import { noop, outcomeOf } from '../support/app';
import { createHttpApp } from '../support/http';

describe('$q.lazy', () => {
  let app, $q;
  beforeEach(() => ({ $q } = app = createHttpApp()));

  it('gives a class its data once, at first use, and tries again after a failure', () => {
    class Prices {
      ready = $q.lazy(() => app.$http.get('/rates'));
      convert = (amount) => this.ready().then(({ data }) => amount * data.rate);
    }
    app.serve('GET', '/rates', 500, [200, { rate: 2 }]);
    const prices = new Prices();
    app.drain();
    expect(app.requests).toEqual([]);

    [1, 2].forEach(prices.convert);
    app.drain();
    const outcomes = [1, 2].map(prices.convert).map(outcomeOf);
    app.drain();
    expect([outcomes, app.toasts.length, app.requests.length]).toEqual([[{ value: 2 }, { value: 4 }], 1, 2]);
    expect(prices.ready()).toBe(prices.ready());
  });

  it('begins again after reset(), and the older failure does not undo the newer run', () => {
    const runs = [$q.defer(), $q.defer()];
    const [older, newer] = runs;
    const get = $q.lazy(() => runs.shift().promise);
    get().catch(noop);
    get.reset();
    const promise = get();
    older.reject();
    newer.resolve();
    app.digest();
    expect(get()).toBe(promise);
  });

  it('lets a catch handler begin again', () => {
    let count = 0;
    const get = $q.lazy(() => (count++ ? 'second' : $q.reject()));
    const outcome = outcomeOf(get().catch(get));
    app.digest();
    expect(outcome).toEqual({ value: 'second' });
  });
});
