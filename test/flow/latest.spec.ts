import { outcomeOf } from '../support/app';
import { createHttpApp } from '../support/http';

describe('$q.latest', () => {
  let app, $q;
  beforeEach(() => ({ $q } = app = createHttpApp()));

  it('really aborts the older request of a type-ahead', () => {
    const shown = [];
    const search = $q.latest((run, text) => app.$http.get(`/search/${text}`, { timeout: run.cancelled }));
    app.serve('GET', /search/, 200);
    for (const text of ['a', 'ab', 'abc']) {
      search(text).then(({ config }) => shown.push(config.url));
      app.digest();
    }
    expect(app.$http.pendingRequests.map(({ url }) => url)).toEqual(['/search/abc']);
    app.flush();
    expect([shown, app.toasts, app.logged, app.pending.at(-1)]).toEqual([['/search/abc'], [], [], 0]);
  });

  it('never shows an older answer, even from a task that cannot be aborted', () => {
    const open = $q.latest((run, wait) => $q.delay(wait, wait));
    const outcomes = [20, 10].map((wait) => outcomeOf(open(wait)));
    app.tick(20);
    expect(outcomes).toEqual([{ reason: jasmine.any($q.CancelledError) }, { value: 10 }]);
  });

  it('keeps this and the arguments, and does not cancel a run that has ended', () => {
    const runs = [];
    const view = {
      load: $q.latest(function (run, ...args) {
        runs.push(outcomeOf(run.cancelled));
        return [this, run.attempt, ...args];
      }),
    };
    const outcome = outcomeOf(view.load([1], 2));
    app.digest();
    view.load();
    app.digest();
    expect([outcome, runs]).toEqual([{ value: [view, 1, [1], 2] }, [{}, {}]]);
  });
});
