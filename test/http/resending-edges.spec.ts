import { noop, outcomeOf } from '../support/app';
import { createWaitingApp } from '../support/waiting-app';

const retry = { retries: 1, jitter: false };

describe('a call that is sent again', () => {
  let app;
  function send(config = {}) {
    const outcome = outcomeOf(app.$http({ method: 'PUT', url: '/doc', ...config }));
    app.digest();
    return Object.assign(app.sent.at(-1), { outcome });
  }

  it('keeps a cycle, a query, and an instance that cannot be copied', () => {
    app = createWaitingApp({ retry });
    const cycle = { name: 'a' };
    cycle.self = cycle;
    const query = new URLSearchParams('a=1');
    const hidden = Object.defineProperty(new (class {})(), 'secret', { value: 7 });
    const seen = [];
    const transformRequest = (data) => (seen.push(data), '');
    send({ data: { cycle, query, hidden, scope: app.$rootScope }, transformRequest }).answer(503);
    query.set('a', '2');
    cycle.name = 'b';
    app.tick(300);
    const [, again] = seen;
    expect([again.cycle.self.name, again.cycle.self === again.cycle, `${again.query}`]).toEqual([
      'a',
      true,
      'a=1',
    ]);
    expect([again.hidden === hidden, again.scope === app.$rootScope]).toEqual([true, true]);
  });

  it("passes on an interceptor's progress", () => {
    const progress = [];
    const notifying = (response) => {
      const deferred = app.$q.defer();
      app.$timeout(() => (deferred.notify('half'), deferred.resolve(response)), 5);
      return deferred.promise;
    };
    app = createWaitingApp({ retry }, { after: [() => ({ response: notifying })] });
    app.$http.get('/a').then(noop, noop, (step) => progress.push(step));
    app.digest();
    app.sent[0].answer(200);
    app.tick(5);
    expect(progress).toEqual(['half']);
  });

  it('does not wait if its timeout promise has resolved just after its answer', () => {
    const cancelling = (reason) => (cancel.resolve(), app.$q.delay(5).then(() => app.$q.reject(reason)));
    app = createWaitingApp({ retry }, { after: [() => ({ responseError: cancelling })] });
    const cancel = app.$q.defer();
    const { outcome, answer } = send({ timeout: cancel.promise });
    answer(503);
    app.tick(5);
    expect([app.$q.isCancellation(outcome.reason), app.timers()]).toEqual([true, []]);
  });

  it('waits for a Retry-After that is just the longest allowed', () => {
    app = createWaitingApp({ retry: { ...retry, maxDelay: 300 } });
    send().answer(503);
    expect(app.timers()).toEqual([300]);
    app.tick(300);
  });

  it('may still succeed after stopResending, once the server has it', () => {
    app = createWaitingApp({ retry });
    const { outcome, answer } = send();
    answer(503);
    app.tick(300);
    app.$q.stopResending();
    app.sent[1].answer(200);
    expect(outcome.value.status).toBe(200);
  });

  it("is not released by the end of the last user's renewal", () => {
    const renewals = [];
    app = createWaitingApp({
      reauthenticate: () => (renewals.push(app.$q.defer()), renewals.at(-1).promise),
    });
    send().answer(401);
    app.$q.stopResending();
    send().answer(401);
    renewals[0].resolve();
    app.digest();
    send({ url: '/other' }).answer(401);
    expect([app.sent.length, renewals.length]).toEqual([3, 2]);
  });

  it('tells once of a renewal that has timed out, and signs nobody out', () => {
    const reauthenticate = () => app.$http.post('/session');
    app = createWaitingApp({ reauthenticate, timeout: 5, onStatus: { 401: fail } });
    [send(), send({ url: '/other' })].forEach(({ answer }) => answer(401));
    app.tick(5);
    expect(app.toasts.map(({ url }) => url)).toEqual(['/session']);
  });

  it('is of a record by any one of its ids in the URL', () => {
    app = createWaitingApp({ retry: { ...retry, methods: ['POST'] } });
    const config = { method: 'POST', url: '/books/7', data: { id: 7, uuid: 'a' } };
    send(config).answer(503);
    send(config).answer(200);
    app.tick(300);
    expect(app.sent.length).toBe(2);
  });

  it('is of a record by an id that has a dot, before the ending of its URL', () => {
    app = createWaitingApp({ retry: { ...retry, methods: ['POST'] } });
    const config = { method: 'POST', url: '/users/ann.lee.json', data: { id: 'ann.lee' } };
    send(config).answer(503);
    send(config).answer(200);
    app.tick(300);
    expect(app.sent.length).toBe(2);
  });

  it('tells rows apart by ids that are a BigInt', () => {
    app = createWaitingApp({ retry });
    const [first, second] = [1n, 2n].map((id) => send({ data: { id }, transformRequest: () => '' }));
    first.answer(503);
    second.answer(200);
    app.tick(300);
    expect(app.sent.length).toBe(3);
  });

  it('does not wait for itself when an earlier decorator of $http repeats its attempt', () => {
    const repeating = ($http) =>
      Object.assign(
        (config) =>
          $http(config).catch((reason) => (reason.status === 419 ? $http(config) : app.$q.reject(reason))),
        $http,
      );
    angular
      .module('repeating', [])
      .config(['$provide', ($provide) => $provide.decorator('$http', ['$delegate', repeating])]);
    app = createWaitingApp({ retry }, { modules: ['repeating', 'qGuard'] });
    const { answer, outcome } = send();
    answer(503);
    app.tick(300);
    [419, 200].forEach((status) => app.sent.at(-1).answer(status));
    expect(outcome.value.status).toBe(200);
  });

  it('is of one record whether a list is in its params or its URL', () => {
    app = createWaitingApp({ retry });
    send({ params: { row: [1, 2] } }).answer(503);
    send({ url: '/doc?row=1&row=2' }).answer(200);
    app.tick(300);
    expect(app.sent.length).toBe(2);
  });

  it('keeps its files, its private fields and a key called __proto__, and gains no part', () => {
    app = createWaitingApp({ retry });
    class Money {
      #cents = 5;
      get cents() {
        return this.#cents;
      }
    }
    const whole = { file: new Blob(['a']), bytes: new Uint8Array(1), price: new Money() };
    const data = Object.assign(JSON.parse('{ "name": "a", "__proto__": { "isAdmin": true } }'), whole);
    const seen = [];
    const { answer, outcome } = send({ data, transformRequest: (given) => (seen.push(given), '') });
    answer(503);
    data.name = 'b';
    app.tick(300);
    app.sent[1].answer(200);
    const [, again] = seen;
    expect(Object.keys(whole).filter((key) => again[key] !== whole[key])).toEqual([]);
    expect([again.name, again.isAdmin, Object.hasOwn(again, '__proto__')]).toEqual(['a', undefined, true]);
    expect('params' in outcome.value.config).toBeFalse();
  });

  it("gives its caller an interceptor's bug as it is", () => {
    const bug = new TypeError('bug');
    app = createWaitingApp({ retry }, { after: [() => ({ response: () => app.$q.reject(bug) })] });
    const { answer, outcome } = send();
    answer(200);
    expect([outcome, app.logged]).toEqual([{ reason: bug }, []]);
  });

  it('fails once if it is stopped just as its timeout promise resolves', () => {
    app = createWaitingApp({ retry });
    const { answer, outcome } = send({ timeout: app.$timeout(() => app.$q.stopResending(), 100) });
    answer(503);
    app.tick(100);
    expect([outcome.reason.status, app.logged, app.toasts]).toEqual([503, [], []]);
  });

  describe('after a renewal that meets an outage', () => {
    const toasted = () => app.toasts.map(({ url }) => url);

    it('is told once, also if another 401 comes during the grace', () => {
      const reauthenticate = () => app.$http.post('/session');
      app = createWaitingApp({ reauthenticate }, { configure: (guard) => guard.grace(50) });
      const [first, second] = [send(), send({ url: '/other' })];
      first.answer(401);
      app.sent[2].answer(503);
      app.tick(20);
      second.answer(401);
      app.tick(50);
      expect(toasted()).toEqual(['/session']);
    });

    it('is not told of it again if the renewal has been', () => {
      function reauthenticate() {
        const renewal = app.$http.post('/session');
        renewal.then(noop);
        return renewal.catch((reason) => app.$q.delay(5).then(() => app.$q.reject(reason)));
      }
      app = createWaitingApp({ reauthenticate });
      send().answer(401);
      app.sent[1].answer(503);
      app.tick(5);
      expect(toasted()).toEqual(['/session']);
    });

    it('signs nobody out if the app had begun that renewal before', () => {
      app = createWaitingApp({ reauthenticate: () => renewal, onStatus: { 401: fail } });
      const renewal = app.$http.post('/session');
      send().answer(401);
      app.sent[0].answer(503);
      expect(toasted()).toEqual(['/session']);
    });
  });
});
