import { noop, outcomeOf } from '../support/app';
import { statusOf } from '../support/page';
import { createWaitingApp } from '../support/waiting-app';

const retry = { retries: 2, jitter: false };
let app, renewals;

function start(options = {}, settings = {}) {
  renewals = [];
  const reauthenticate = () => (renewals.push(app.$q.defer()), renewals.at(-1).promise);
  app = createWaitingApp({ retry, reauthenticate, ...options }, settings);
}

/** Gives the request of the first attempt, with the call's outcome. Nobody catches it, so its failure is told. */
function send(name, config = {}) {
  const promise = app.$http({ method: 'PUT', url: '/doc', headers: { name }, ...config });
  promise.then(noop);
  const outcome = outcomeOf(promise);
  app.digest();
  return Object.assign(app.sent.findLast(({ headers }) => headers.name === name) ?? {}, { outcome });
}

const names = () => app.sent.map(({ headers }) => headers.name).join(' ');
const told = () => app.toasts.map((error) => `${error.response.config.headers.name} ${statusOf(error)}`);
const renew = () => (renewals.at(-1).resolve(), app.digest());
const answerAll = () => {
  while (app.unanswered().length) app.unanswered()[0].answer(200);
};

/** An interceptor that keeps what it is given, until `release()`. */
function keeping(hook, isKept = () => true) {
  const kept = [];
  const factory = ($q) => ({
    [hook](given) {
      const pass = () => (hook === 'responseError' ? $q.reject(given) : given);
      return isKept(given) ? $q((resolve) => kept.push(resolve)).then(pass) : pass();
    },
  });
  const release = () => (kept.splice(0).forEach((resolve) => resolve()), app.digest());
  return { settings: { after: [['$q', factory]] }, release };
}

describe('the order of writes', () => {
  it('saves three rows of one URL after a renewal', () => {
    start();
    const rows = [1, 2, 3].map((id) => send(id, { url: '/api/books', data: { id } }));
    rows.forEach((row) => row.answer(401));
    renew();
    expect(names()).toBe('1 2 3 1 2 3');
    answerAll();
    expect([rows.map(({ outcome }) => outcome.value.status), told()]).toEqual([[200, 200, 200], []]);
  });

  it("does not let $resource's old save overwrite a new one", () => {
    start({ onStatus: { 401: fail } }, { modules: ['qGuard', 'ngResource'] });
    const Book = app.$injector.get('$resource')('/books/:id', { id: '@id' });
    const book = new Book({ id: 1, title: 'old' });
    const old = outcomeOf(book.$save());
    app.digest();
    app.sent[0].answer(401);
    Object.assign(book, { title: 'new' }).$save();
    app.digest();
    app.sent[1].answer(200, '{"id":1}');
    renew();
    expect([app.sent.map(({ body }) => JSON.parse(body).title), old.reason.status]).toEqual([
      ['old', 'new'],
      401,
    ]);
  });

  it('sends two PATCHes again in the order made, the second when the first has been answered', () => {
    start();
    const [first, second] = ['a', 'b'].map((name) => send(name, { method: 'PATCH' }));
    [second, first].forEach((request) => request.answer(401));
    renew();
    expect(names()).toBe('a b a');
    app.sent[2].answer(200);
    expect(names()).toBe('a b a b');
  });

  it('keeps that order when the first 401 comes after the renewal', () => {
    start();
    const [first, second] = ['a', 'b'].map((name) => send(name));
    second.answer(401);
    renew();
    first.answer(401);
    answerAll();
    expect([names(), renewals.length, told()]).toEqual(['a b a b', 1, []]);
  });

  it('sends the calls of one renewal again in the order made, reads and writes alike', () => {
    start();
    const methods = ['PUT', 'GET', 'POST', 'DELETE', 'GET'];
    const requests = methods.map((method, index) => send(index, { method, url: `/${index}` }));
    requests.reverse().forEach((request) => request.answer(401));
    renew();
    expect(names()).toBe('0 1 2 3 4 0 1 2 3 4');
  });

  const laterAnswers = { 504: false, 502: false, '-1': false, 200: false, 500: true, 503: true, 422: true };
  for (const [status, isSent] of Object.entries(laterAnswers)) {
    it(`${isSent ? 'sends' : 'does not send'} an old write after a new one has ended in ${status}`, () => {
      start();
      send('old').answer(503);
      const later = send('new', { guard: { retry: false } });
      app.tick(300);
      expect(names()).toBe('old new');
      later.answer(Number(status));
      expect([names(), told().includes('old 503')]).toEqual([isSent ? 'old new old' : 'old new', !isSent]);
    });
  }

  it('does not send an old write after a new one was aborted, but does after one that was never sent', () => {
    const refuse = ['$q', ($q) => ({ request: (config) => (config.isRefused ? $q.reject('no') : config) })];
    for (const [config, expected] of [
      [() => ({ timeout: app.$q.when() }), 'old new'],
      [() => ({ isRefused: true }), 'old old'],
    ]) {
      start({}, { after: [refuse] });
      send('old').answer(503);
      send('new', config());
      app.tick(300);
      expect(names()).toBe(expected);
    }
  });

  it('sends an old write after a 200 that rejectIf refuses', () => {
    start({ rejectIf: ({ data }) => data.isRefused });
    send('old').answer(503);
    const later = send('new');
    app.tick(300);
    later.answer(200, '{"isRefused":true}');
    expect(names()).toBe('old new old');
  });

  it('sends an old write after a new one was refused, and then cancelled while it waited', () => {
    start();
    const cancel = app.$q.defer();
    send('old').answer(401);
    send('new', { timeout: cancel.promise }).answer(401);
    cancel.resolve();
    app.digest();
    renew();
    expect(names()).toBe('old new old');
  });

  it('waits for an earlier write that will never be sent again itself', () => {
    start();
    const earlier = send('old', { guard: { retry: false, reauthenticate: false } });
    send('new').answer(503);
    app.tick(300);
    expect(names()).toBe('old new');
    earlier.answer(200);
    expect(names()).toBe('old new new');
  });

  it('lets a write be cancelled while it waits for its turn', () => {
    start();
    const cancel = app.$q.defer();
    send('old');
    const later = send('new', { timeout: cancel.promise });
    later.answer(503);
    app.tick(300);
    cancel.resolve();
    app.digest();
    answerAll();
    expect([names(), app.$q.isCancellation(later.outcome.reason)]).toEqual(['old new', true]);
  });

  it("does not make the renewal's own write wait for those that wait for it", () => {
    start({ reauthenticate: () => app.$http.put('/doc', '', { headers: { name: 'renewal' } }) });
    send('old').answer(401);
    app.sent[1].answer(503);
    app.tick(300);
    expect(names()).toBe('old renewal renewal');
  });

  it('keeps no trace of a call whose config $http refuses', () => {
    start();
    const url = { toString: () => '/doc' };
    if (angular.version.minor >= 5) expect(() => app.$http({ method: 'PUT', url })).toThrow();
    send('new').answer(503);
    app.tick(300);
    expect(names()).toBe('new new');
  });
});

describe('two writes', () => {
  const form = (id) => [new FormData()].map((data) => (data.append('id', id), data))[0];
  const post = (url, data) => ({ method: 'POST', url, data });
  const pairs = {
    'equal ids': [true, { data: { id: 1 } }, { data: { id: '1' } }],
    'different ids': [false, { data: { id: 1 } }, { data: { id: 2 } }],
    'ids in other letters': [false, { data: { ID: 1 } }, { data: { Id: 2 } }],
    'different _ids': [false, { data: { _id: { $oid: 'a' } } }, { data: { _id: { $oid: 'b' } } }],
    'different uuids beside a null': [
      false,
      { data: { id: null, uuid: 'a' } },
      { data: { id: null, uuid: 'b' } },
    ],
    'different uuids beside one id': [false, { data: { id: 0, uuid: 'a' } }, { data: { id: 0, uuid: 'b' } }],
    'an id that the server has added': [true, { data: { uuid: 'a' } }, { data: { id: 5, uuid: 'a' } }],
    'an id on one side': [true, { data: { id: 1 } }, { method: 'DELETE' }],
    'an id on the other side': [true, { data: { id: null } }, { data: { id: 1 } }],
    'ids that are nested': [true, { data: { a: { id: 1 } } }, { data: { a: { id: 2 } } }],
    'different ids in JSON': [false, { data: '{"id":1}' }, { data: '{"id":2}' }],
    'different ids in a form': [false, { data: 'a=b&id=1' }, { data: 'a=b&id=2' }],
    'different ids in a FormData': [false, { data: form(1) }, { data: form(2) }],
    'different ids from toJSON': [
      false,
      { data: { toJSON: () => ({ id: 1 }) } },
      { data: { toJSON: () => ({ id: 2 }) } },
    ],
    'a POST with its id in the path': [true, post('/a/7/b', { id: 7 }), post('/a/7/b', { id: 7 })],
    'a POST with its id before an extension': [
      true,
      post('/a/7.json', { id: 7 }),
      post('/a/7.json', { id: 7 }),
    ],
    'a POST with its id in the query': [
      true,
      post('/a?key=x%20y', { id: 'x y' }),
      { url: '/a', params: { key: 'x y' } },
    ],
    'a POST with its id in the body alone': [false, post('/rpc', { id: 7 }), post('/rpc', { id: 7 })],
    'a POST with an empty id': [false, post('/a', { id: '' }), post('/a', { id: '' })],
    'one guard.record': [
      true,
      { ...post('/a'), guard: { record: 'x' } },
      { url: '/b', guard: { record: 'x' } },
    ],
    'two of guard.record': [false, { guard: { record: 'x' } }, { guard: { record: 'y' } }],
    'a read with that guard.record': [
      false,
      { guard: { record: 'x' } },
      { method: 'GET', guard: { record: 'x' } },
    ],
    'a guard.record of __proto__': [
      true,
      { guard: { record: '__proto__' } },
      { guard: { record: '__proto__' } },
    ],
  };
  for (const [name, [isOne, first, second]] of Object.entries(pairs)) {
    it(`are of ${isOne ? 'one record' : 'two records'} with ${name}`, () => {
      start();
      send('old', first).answer(401);
      send('new', second).answer(200);
      renew();
      expect(names()).toBe(isOne ? 'old new' : 'old new old');
    });
  }

  it('are told apart by the id that the model had when it was sent', () => {
    start();
    const data = { id: 1 };
    send('old', { data }).answer(401);
    send('new', { data: Object.assign(data, { id: 2 }) }).answer(200);
    renew();
    expect(app.sent.map(({ body }) => body)).toEqual(['{"id":1}', '{"id":2}', '{"id":1}']);
  });

  it('need a guard.record that is a name', () => {
    start();
    for (const record of [7, '', {}, null])
      expect(() => app.$http.put('/a', {}, { guard: { record } })).toThrowError(/badoption.*record of guard/);
  });
});

describe("the app's interceptors", () => {
  it('hold up no write by keeping an answer', () => {
    const { settings, release } = keeping('responseError', ({ status }) => status === 500);
    start({}, settings);
    const earlier = send('old');
    send('new').answer(503);
    app.tick(300);
    earlier.answer(500);
    answerAll();
    release();
    expect([names(), told()]).toEqual(['old new new', ['old 500']]);
  });

  it('do not hide a success by keeping it', () => {
    const { settings, release } = keeping('response');
    start({}, settings);
    send('old').answer(503);
    const later = send('new');
    app.tick(300);
    later.answer(200);
    release();
    expect([names(), told()]).toEqual(['old new', ['old 503']]);
  });

  it('do not make a success of a refusal by keeping it', () => {
    const { settings, release } = keeping('response', ({ data }) => data === 'Sign in');
    start({ rejectIf: ({ data }) => data === 'Sign in', reauthenticateIf: { kind: 'rejected' } }, settings);
    ['a', 'b']
      .map((name) => send(name, { method: 'PATCH' }))
      .forEach(({ answer }) => answer(200, '"Sign in"'));
    release();
    renew();
    answerAll();
    expect([names(), told()]).toEqual(['a b a b', []]);
  });

  it('do not hide an attempt by copying its config field by field', () => {
    const copy = (config) => Object.fromEntries(Object.entries(config).filter(([key]) => key[0] !== '$'));
    start({}, { after: [() => ({ request: copy })] });
    send('old').answer(503);
    const later = send('new');
    app.tick(300);
    later.answer(200);
    expect([names(), told()]).toEqual(['old new', ['old 503']]);
  });

  it('do not let an old write out late, or two go side by side', () => {
    let isSlow = false;
    const { settings, release } = keeping('request', ({ headers }) => isSlow && headers.name !== 'c');
    start({}, settings);
    ['a', 'b'].forEach((name) => send(name).answer(401));
    isSlow = true;
    renew();
    release();
    expect(names()).toBe('a b a');
    send('c').answer(200);
    answerAll();
    expect([names(), told(), app.toasts[0].attempts]).toEqual(['a b a c', ['b 401'], 1]);
  });

  describe('that send a call again themselves', () => {
    let signIn;
    const renewing = [
      '$q',
      ($q) => ({
        responseError: (response) =>
          response.status === 401
            ? $q((resolve) => (signIn = resolve)).then(() =>
                app.$http({ ...response.config, url: '/doc?token=new' }),
              )
            : $q.reject(response),
      }),
    ];
    beforeEach(() => start({ reauthenticate: undefined }, { after: [renewing] }));

    it('are not delayed, and can have that call retried', () => {
      const { outcome, answer } = send('a');
      answer(401);
      signIn();
      app.digest();
      app.sent[1].answer(503);
      app.tick(300);
      answerAll();
      expect([names(), outcome.value.status]).toEqual(['a a a', 200]);
    });

    it('do not make an old write the newest', () => {
      send('old').answer(401);
      send('new').answer(503);
      signIn();
      app.digest();
      answerAll();
      app.tick(300);
      expect([names(), told()]).toEqual(['old new old new', []]);
    });

    for (const [options, expected] of [
      [{}, ['old new', ['old 401']]],
      [{ retry: false }, ['old new old', []]],
    ]) {
      it(`send "${expected[0]}" after a later save, with the options ${JSON.stringify(options)}`, () => {
        start({ reauthenticate: undefined, ...options }, { after: [renewing] });
        send('old').answer(401);
        send('new').answer(200);
        signIn();
        app.digest();
        expect([names(), told()]).toEqual(expected);
      });
    }

    it('get the failure back after a sign-out', () => {
      send('a').answer(401);
      app.$q.stopResending();
      signIn();
      app.digest();
      expect([names(), told()]).toEqual(['a', ['a 401']]);
    });
  });
});

describe('$q.stopResending', () => {
  it('fails each call that waits at once, with its last failure, and signs nobody out', () => {
    const failures = [];
    start({
      onFailure: ({ status }) => failures.push(status),
      onStatus: { 401: fail },
      includeWrapped: true,
    });
    send('retry', { timeout: app.$q.defer().promise }).answer(503);
    send('turn').answer(500);
    send('renewal', { method: 'GET' }).answer(401);
    app.$q.stopResending();
    app.digest();
    expect([told(), failures, app.timers()]).toEqual([
      ['retry 503', 'turn 500', 'renewal 401'],
      [503, 500, 401],
      [],
    ]);
    renew();
    expect([names(), app.pending.at(-1)]).toEqual(['retry turn renewal', 0]);
  });

  it('lets a call that is under way end, but neither retries it nor renews for it', () => {
    start({ onStatus: { 401: fail } });
    const requests = ['a', 'b', 'c'].map((name) => send(name, { url: name }));
    app.$q.stopResending();
    [200, 503, 401].forEach((status, index) => requests[index].answer(status));
    expect([names(), told(), renewals, requests[0].outcome.value.status]).toEqual([
      'a b c',
      ['b 503', 'c 401'],
      [],
      200,
    ]);
  });

  it('keeps back what an interceptor still has, except for a template', () => {
    const { settings, release } = keeping('request');
    start({ retry: false, reauthenticate: undefined }, settings);
    send('save');
    send('view', { method: 'GET', cache: app.$injector.get('$templateCache') });
    app.$q.stopResending();
    release();
    expect([names(), told()]).toEqual(['view', ['save -1']]);
  });

  it('lets the call that signs out go, if it was made just before, but only once', () => {
    start();
    app.$http.delete('/session', { headers: { name: 'out' } });
    app.$q.stopResending();
    app.digest();
    app.sent[0].answer(503);
    expect([names(), told()]).toEqual(['out', ['out 503']]);
  });

  it("gives the next user's calls retries, and a renewal of their own", () => {
    start();
    send('a').answer(401);
    app.$q.stopResending();
    send('b').answer(401);
    renewals[0].reject();
    app.digest();
    renew();
    app.sent[2].answer(503);
    app.tick(300);
    expect([names(), told()]).toEqual(['a b b b', ['a 401']]);
  });

  it('can be called from the catch of another call', () => {
    const unwrap = ['$q', ($q) => ({ responseError: ({ status }) => $q.reject(`Error ${status}`) })];
    start({ includeWrapped: true }, { before: [unwrap] });
    send('waiting').answer(503);
    app.$http.post('/other').catch(() => app.$q.stopResending());
    app.digest();
    app.sent[1].answer(403);
    expect(told()).toEqual(['waiting 503']);
  });

  it('does nothing before the first call', () => {
    start();
    expect(app.$q.stopResending()).toBeUndefined();
  });
});
