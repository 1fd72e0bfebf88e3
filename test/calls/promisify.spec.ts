import { createApp, outcomeOf, throwing } from '../support/app';

describe('$q.promisify', () => {
  let app, $q;
  beforeEach(() => ({ $q } = app = createApp()));

  it('puts a callback API in a chain, keeping this', () => {
    const store = {
      prefix: 'item ',
      read: $q.promisify(function (key, done) {
        done(null, this.prefix + key);
      }),
    };
    const outcome = outcomeOf($q.when(7).then((key) => store.read(key)));
    app.digest();
    expect(outcome).toEqual({ value: 'item 7' });
  });

  it('rejects with the error, passed or thrown', () => {
    const outcomes = [(done) => done('passed'), throwing('thrown')].map((task) =>
      outcomeOf($q.promisify(task)()),
    );
    $q.promisify((done) => done('loose'))();
    app.digest();
    expect(outcomes).toEqual([{ reason: 'passed' }, { reason: 'thrown' }]);
    expect(app.reasons()).toEqual(['loose']);
  });

  it('reports an error that is thrown after the answer', () => {
    const outcome = outcomeOf(
      $q.promisify((done) => {
        done(null, 'answer');
        throw 'afterwards';
      })(),
    );
    app.digest();
    expect(outcome).toEqual({ value: 'answer' });
    expect(app.reasons()).toEqual(['afterwards']);
  });
});
