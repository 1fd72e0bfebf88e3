import { noop, outcomeOf } from '../support/app';
import { createWaitingApp } from '../support/waiting-app';

const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index));

describe('a large or tangled request', () => {
  class Model {
    constructor(id, relations = []) {
      Object.assign(this, { id, relations });
    }
    toJSON() {
      return { id: this.id };
    }
  }
  function tangled() {
    const users = rows(6, (id) => new Model(id));
    const groups = rows(6, (id) => new Model(id, users));
    users.forEach((user) => (user.relations = groups));
    return users[0];
  }
  const locale = { names: rows(300, String) };
  const moment = () => ({ locale, toJSON: () => '2026-12-25' });

  const BODIES = {
    'a model with many relations': tangled,
    'a model with a long chain of plain relations': () =>
      new Model(
        1,
        rows(2000, noop).reduce((next) => ({ next }), {}),
      ),
    'dates that share a locale': () => rows(1000, () => ({ due: moment() })),
    '10,000 rows of 20 values': () => rows(10000, () => ({ ...rows(20, Number) })),
    '1,001 secrets': () => rows(1001, (index) => ({ sessionId: `session-${index}` })),
    'a drawn signature': () => ({ signature: rows(3000, (index) => ({ x: index / 7, y: index / 9 })) }),
  };
  function send(app, data, body) {
    const outcome = outcomeOf(app.$http.put('/things', data, { guard: { label: 'Save' } }));
    app.digest();
    app.sent[0].answer(400, JSON.stringify(body));
    return outcome;
  }

  for (const [name, create] of Object.entries(BODIES)) {
    it(`keeps the server's words and its label: ${name}`, () => {
      const app = createWaitingApp();
      const { reason } = send(app, create(), {
        message: 'Check it.',
        code: 'bad',
        errors: { due: ['is past'] },
      });
      const { message, code, fieldErrors, label } = app.$q.toHttpError(reason);
      expect([message, code, fieldErrors, label]).toEqual(['Check it.', 'bad', { due: ['is past'] }, 'Save']);
    });
  }

  const tooDeep = () => rows(2000, noop).reduce((session) => ({ session }), {});
  for (const [name, create] of Object.entries({ ...BODIES, 'one that cannot be searched': tooDeep })) {
    it(`is renewed and retried by its code: ${name}`, () => {
      const app = createWaitingApp({
        reauthenticate: noop,
        reauthenticateIf: { code: 'token_expired' },
        retry: { retryIf: { code: 'busy' }, delay: 0 },
      });
      send(app, create(), { code: 'token_expired' });
      app.sent[1].answer(400, '{"code":"busy"}');
      app.tick(0);
      expect(app.sent.length).toBe(3);
    });
  }

  it('keeps all its field errors, each without its secret, among thousands of secrets', () => {
    const app = createWaitingApp();
    const errors = Object.fromEntries(rows(900, (index) => [`row${index}`, [`word-${index}x is weak`]]));
    const { reason } = send(
      app,
      rows(5000, (index) => ({ password: `word-${index}x` })),
      { errors },
    );
    const texts = Object.values(app.$q.toHttpError(reason).fieldErrors).flat();
    expect([texts.length, [...new Set(texts)]]).toEqual([900, ['[hidden] is weak']]);
  });

  it('that is one long text is parsed only if another write of its URL is open, and is still known by its id', () => {
    const app = createWaitingApp({ retry: { delay: 0, methods: ['PUT', 'POST'] } });
    const long = (id) => JSON.stringify({ photo: 'A'.repeat(100001), id });
    const parse = spyOn(JSON, 'parse').and.callThrough();
    app.$http.put('/alone', long(1));
    expect(parse).not.toHaveBeenCalled();

    for (const [method, url, laterId, isSent] of [
      ['PUT', '/a', 1, false],
      ['PUT', '/b', 2, true],
      ['POST', '/c/1', 1, false],
      ['POST', '/d', 1, true],
    ]) {
      [1, laterId].forEach((id) => app.$http({ method, url, data: long(id) }));
      app.digest();
      app.sent
        .slice(-2)
        .reverse()
        .forEach(({ answer }, index) => answer(index ? 503 : 200));
      app.tick(0);
      expect(app.sent.filter((request) => request.url === url).length)
        .withContext(url)
        .toBe(isSent ? 3 : 2);
    }
  });
});
