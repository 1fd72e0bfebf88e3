import { noop, outcomeOf } from '../support/app';
import { statusOf } from '../support/page';
import { createWaitingApp } from '../support/waiting-app';

describe('an odd config', () => {
  for (const options of [{}, { retry: { delay: 0 }, timeout: 100 }, { hold: true, onHoldChange: noop }]) {
    for (const status of [200, 422]) {
      it(`that an interceptor freezes still ends with its ${status}, with ${JSON.stringify(options)}`, () => {
        const freeze = (response) => (Object.freeze(response.config), response);
        const interceptor = { response: freeze, responseError: (reason) => app.$q.reject(freeze(reason)) };
        const app = createWaitingApp(options, { after: [() => interceptor] });
        const outcome = outcomeOf(app.$http.put('/a', {}));
        app.digest();
        app.sent[0].answer(status);
        expect([(outcome.value ?? outcome.reason).status, app.logged]).toEqual([status, []]);
      });
    }
  }

  it('keeps the headers that it inherits, in each attempt', () => {
    const app = createWaitingApp({ retry: { delay: 0 } });
    app.$http(Object.assign(Object.create({ headers: { Tenant: 'a' } }), { method: 'GET', url: '/a' }));
    app.digest();
    app.sent[0].answer(503);
    app.tick(0);
    expect(app.sent.map(({ headers }) => headers.Tenant)).toEqual(['a', 'a']);
  });
});

it('a label that mapError sets is an ordinary property', () => {
  const app = createWaitingApp({ mapError: (error) => Object.assign(error, { label: 'Mine' }) });
  const outcome = outcomeOf(app.$http.get('/a'));
  app.digest();
  app.sent[0].answer(500);
  expect(Object.keys(outcome.reason)).toContain('label');
});

describe("a write that an interceptor rejects with its own silent call's failure", () => {
  let app, failures;
  function start(hook, options) {
    let shared;
    const refresh = () => (shared ??= app.$http.post('/refresh', {}, { guard: { silent: true } }));
    const hooks = {
      responseError: (reason) => (reason.config.url === '/refresh' ? app.$q.reject(reason) : refresh()),
      request: (config) => (config.url === '/refresh' ? config : refresh()),
    };
    failures = [];
    const ours = { onFailure: ({ url }) => failures.push(url), onStatus: { 401: fail, 403: fail } };
    app = createWaitingApp({ ...ours, ...options }, { after: [() => ({ [hook]: hooks[hook] })] });
  }
  function play(...promises) {
    const outcomes = promises.map(outcomeOf);
    app.digest();
    while (app.unanswered().length)
      app.unanswered()[0].answer(app.unanswered()[0].url === '/refresh' ? 403 : 401);
    app.tick(1000);
    return outcomes;
  }
  const uncaught = (promise) => (promise.then(noop), promise);
  const told = () => app.toasts.map((error) => `${error.url} ${statusOf(error)}`);

  it('before it is sent is not said to be missing because that call was', () => {
    start('request');
    uncaught(app.$http.delete('/a'));
    app.digest();
    app.sent[0].answer(404);
    expect(told()).toEqual(['/a -1']);
  });

  for (const [hook, status] of Object.entries({ responseError: 401, request: 403 })) {
    for (const options of [{}, { retry: 1 }, { hold: true, onHoldChange: noop }]) {
      it(`in ${hook} is told, and its caller gets that failure, with ${JSON.stringify(options)}`, () => {
        start(hook, options);
        const [{ reason }] = play(...['/a', '/b'].map((url) => uncaught(app.$http.put(url))));
        expect([told(), failures, reason.config.url]).toEqual([
          [`/a ${status}`, `/b ${status}`],
          ['/a', '/b'],
          '/refresh',
        ]);
      });
    }

    it(`in ${hook} is not told if it is caught, unless the page shows nothing`, () => {
      for (const options of [{}, { shownIn: '.error' }]) {
        start(hook, options);
        play(app.$http.put('/a'));
        expect([told().length, failures]).toEqual([options.shownIn ? 1 : 0, ['/a']]);
      }
    });

    it(`in ${hook} differs from a read and a silent write, which stay silent`, () => {
      start(hook);
      play(uncaught(app.$http.get('/a')), uncaught(app.$http.put('/b', {}, { guard: { silent: true } })));
      expect([told(), failures, app.logged]).toEqual([[], [], []]);
    });
  }
});
