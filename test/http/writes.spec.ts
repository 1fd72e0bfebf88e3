import { noop, outcomeOf } from '../support/app';
import { createWaitingApp } from '../support/waiting-app';

describe('a write that waits to be sent again', () => {
  const retry = { retries: 2, jitter: false };
  let app;
  const bodies = () => app.sent.map(({ body }) => body);
  const told = () => app.toasts.map(({ status, attempts }) => `${status} after ${attempts}`);

  function send(config) {
    const promise = app.$http({ method: 'PUT', url: '/doc', ...config });
    promise.then(noop);
    app.digest();
    return Object.assign(app.sent.at(-1), { outcome: outcomeOf(promise) });
  }

  it('is not sent after a later one has succeeded, and its failure is told', () => {
    app = createWaitingApp({ retry });
    const old = send({ data: 'old' });
    old.answer(503);
    send({ data: 'new' }).answer(200);
    app.tick(300);
    expect([bodies(), old.outcome.reason.status, told(), app.pending.at(-1)]).toEqual([
      ['old', 'new'],
      503,
      ['503 after 1'],
      0,
    ]);
  });

  it('does not even wait if that was before its own answer', () => {
    app = createWaitingApp({ retry: { onRetry: fail } });
    const old = send({ data: 'old' });
    send({ data: 'new' }).answer(200);
    old.answer(503);
    expect([app.timers(), told()]).toEqual([[], ['503 after 1']]);
  });

  const pairs = {
    'a PUT that is under way': [false, {}, {}, undefined],
    'a PATCH': [false, {}, { method: 'patch' }, 200],
    'a DELETE': [false, {}, { method: 'DELETE' }, 204],
    'a PUT, when it is a DELETE': [false, { method: 'DELETE' }, {}, 200],
    'a PUT that is never retried': [false, {}, { guard: { retry: false } }, 200],
    'a PUT with an unreadable answer': [false, {}, {}, [200, '{"cut']],
    'a PUT whose query is spelt otherwise': [
      false,
      { url: '/doc?b=x+y&a=1#top' },
      { url: `${location.origin}/doc`, params: { a: 1, b: 'x y', c: null } },
      200,
    ],
    'a PATCH, when it is one too': [false, { method: 'PATCH', guard: { retry } }, { method: 'PATCH' }, 200],
    'a PATCH that is under way, when it is one too': [
      false,
      { method: 'PATCH', guard: { retry } },
      { method: 'PATCH' },
      undefined,
    ],
    'a PUT that was refused': [true, {}, {}, 422],
    'a PUT of another URL': [true, {}, { url: '/doc/2' }, 200],
    'a PUT with another query': [true, { params: { id: 1 } }, { params: { id: 2 } }, 200],
    'a POST': [true, {}, { method: 'POST' }, 200],
    'a GET': [true, {}, { method: 'GET' }, 200],
    'a POST, when it is one too': [true, { method: 'POST', guard: { retry } }, { method: 'POST' }, 200],
  };
  for (const [later, [isSent, first, second, answer]] of Object.entries(pairs)) {
    it(`is ${isSent ? '' : 'not '}sent after ${later}`, () => {
      let stamp = 0;
      const bustCache = (config) => ({ ...config, params: { ...config.params, stamp: stamp++ } });
      app = createWaitingApp({ retry }, { before: [() => ({ request: bustCache })] });
      send({ data: 'old', ...first }).answer(503);
      const request = send({ data: 'new', ...second });
      if (answer) request.answer(...[answer].flat());
      app.tick(300);
      expect(bodies()).toEqual(isSent ? ['old', 'new', 'old'] : ['old', 'new']);
    });
  }

  it('is sent if it is itself the later one', () => {
    app = createWaitingApp({ retry });
    const old = send({ data: 'old' });
    send({ data: 'new' }).answer(503);
    old.answer(200);
    app.tick(300);
    expect(bodies()).toEqual(['old', 'new', 'new']);
  });

  it('is not sent after a renewal either, and signs out nobody whose session is renewed', () => {
    let renewal;
    app = createWaitingApp({
      reauthenticate: () => (renewal = app.$q.defer()).promise,
      onStatus: { 401: fail },
    });
    const old = send({ data: 'old' });
    old.answer(401);
    send({ data: 'new' }).answer(200);
    renewal.resolve();
    app.digest();
    expect([bodies(), old.outcome.reason.status, told()]).toEqual([['old', 'new'], 401, ['401 after 1']]);
  });
});
