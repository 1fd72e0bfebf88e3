import { allTextOf, noop, outcomeOf } from '../support/app';
import { statusOf } from '../support/page';
import { pass, watchIntervals } from '../support/time';
import { createWaitingApp } from '../support/waiting-app';

describe('hold', () => {
  let app, held, intervals, isOnline, failures;
  beforeEach(() => {
    isOnline = true;
    spyOn(Date, 'now').and.returnValue(0);
    spyOnProperty(navigator, 'onLine').and.callFake(() => isOnline);
  });

  function start(options = {}, settings = {}) {
    [held, failures] = [[], []];
    const ours = {
      hold: true,
      onHoldChange: (calls) => (held = calls),
      onFailure: ({ url }) => failures.push(url),
    };
    app = createWaitingApp(
      { ...ours, ...options },
      { ...settings, configure: (_, providers) => (intervals = watchIntervals(providers)) },
    );
    app.$injector.get('$http');
    pass(app, 1100);
  }

  /** `call` is a method and a URL. Nobody catches it, so its failure is told. */
  function send(call, config = {}) {
    const [method, url] = call.split(' ');
    const count = app.sent.length;
    const promise = app.$http({ method, url, ...config });
    promise.then(noop);
    const outcome = outcomeOf(promise);
    app.digest();
    return Object.assign(app.sent[count] ?? {}, { outcome });
  }
  const click = () => document.body.click();
  const drop = (call, config) => [send(call, config)].map((request) => (request.answer(-1), request))[0];
  const ask = (call, config) => (click(), drop(call, config));
  const answerLast = (status) => app.sent.at(-1).answer(status);
  const states = () => held.map(({ url, state }) => `${url} ${state}`);
  const urls = () => app.sent.map(({ url }) => url).join(' ');
  const told = () => app.toasts.map((error) => `${error.url} ${statusOf(error)}`);
  const goOnline = () => ((isOnline = true), dispatchEvent(new Event('online')), app.digest());

  it('keeps a save pending, and ends it as if nothing had happened', () => {
    start();
    const data = { text: 'saved' };
    const { outcome } = drop('PUT /doc?token=s3cret', { data });
    data.text = 'typed later';
    expect([outcome, states(), app.pending]).toEqual([{}, ['/doc waiting'], [1, 0]]);
    expect(JSON.stringify(held)).toBe(
      '[{"method":"PUT","url":"/doc","since":0,"state":"waiting","mayHaveArrived":true,"reason":"outage"}]',
    );
    pass(app, 1000);
    expect([states(), app.sent[1].body]).toEqual([['/doc sending'], '{"text":"saved"}']);
    answerLast(200);
    expect([outcome.value.status, held, told(), failures, app.pending.at(-1), intervals.size]).toEqual([
      200,
      [],
      [],
      [],
      0,
      0,
    ]);
  });

  const kinds = {
    'a 502': [true, 'PUT /a', {}, 502],
    'a 503': [true, 'DELETE /a', {}, 503],
    'a 504': [true, 'PATCH /a', {}, 504],
    'a 500': [false, 'PUT /a', {}, 500],
    'a read that nobody has asked for': [false, 'GET /a', {}],
    'a POST that nobody has asked for': [false, 'POST /a', {}],
    'a silent write': [false, 'PUT /a', { silent: true }],
    'a background write': [false, 'PUT /a', { background: true }],
    'a write that silentIf expects to fail': [false, 'PUT /off', {}, 503],
    'a write that declines': [false, 'PUT /a', { hold: false }],
    'a background read that asks for it': [true, 'GET /a', { hold: true, background: true }],
    "another origin's write": [false, 'PUT https://other.test/a', { hold: true }],
  };
  for (const [name, [isHeld, call, guard, status = -1]] of Object.entries(kinds)) {
    it(`${isHeld ? 'holds' : 'does not hold'} ${name}`, () => {
      start({ silentIf: { url: '/off' } });
      const { answer, outcome } = send(call, { guard });
      answer(status);
      expect([held.length, 'reason' in outcome]).toEqual([Number(isHeld), !isHeld]);
    });
  }

  it("holds a read that begins within a second of a click, or of the app's start", () => {
    app = createWaitingApp({ hold: true, onHoldChange: (calls) => (held = calls) });
    send('GET /start');
    app.tick(1001);
    click();
    send('GET /click');
    app.tick(1001);
    send('GET /poll');
    app.sent.forEach(({ answer }) => answer(-1));
    expect(held.map(({ url }) => url)).toEqual(['/start', '/click']);
  });

  it('goes by a RegExp, also for the URL that an interceptor has made', () => {
    const prefix = () => ({
      request: (config) => ({ ...config, url: config.url.replace('/api', 'https://api.test') }),
    });
    start({ hold: /api\.test/g }, { after: [prefix] });
    ['PUT /api/a', 'PUT /api/b', 'PUT /c'].forEach((call) => drop(call));
    expect(states()).toEqual(['https://api.test/a waiting', 'https://api.test/b waiting']);
  });

  it('holds after the retries, and after a timeout, but not once its own promise has timed out', () => {
    start({ retry: { retries: 1, jitter: false }, timeout: 5000 });
    drop('PUT /retried');
    expect(held).toEqual([]);
    app.tick(300);
    answerLast(503);
    send('PUT /slow');
    send('PUT /own', { timeout: app.$timeout(noop, 100) });
    [100, 4900].forEach((time) => app.tick(time));
    expect([held.map(({ url }) => url), told()]).toEqual([['/retried', '/slow'], ['/own -1']]);
    answerLast(503);
  });

  it('sends a server that is down one request for each wait, which is a quarter of the outage, up to 15 s', () => {
    start();
    ['PUT /a', 'PUT /b', 'PUT /c'].forEach((call) => drop(call));
    const times = [];
    for (let second = 1; second <= 105; second++) {
      pass(app, 1000, 1000);
      app.unanswered().forEach((request) => (times.push(`${request.url} ${second}`), request.answer(-1)));
    }
    expect(times).toEqual(
      [1, 2, 3, 4, 5, 7, 9, 12, 15, 19, 24, 30, 38, 48, 60, 75, 90, 105].map((second) => `/a ${second}`),
    );
  });

  it('sends oldest first and one at a time, and lets a read hold up nothing', () => {
    start();
    click();
    ['PUT /a', 'GET /b', 'PUT /c']
      .map((call) => send(call))
      .reverse()
      .forEach(({ answer }) => answer(-1));
    pass(app, 5000);
    expect(urls()).toBe('/a /b /c /a');
    answerLast(200);
    expect(urls()).toBe('/a /b /c /a /b /c');
  });

  const signs = {
    'the browser comes online': [true, goOnline],
    'the tab is shown': [true, () => document.dispatchEvent(new Event('visibilitychange'))],
    'the user asks': [true, () => held[0].send()],
    'its origin answers another call': [true, () => send('GET /other').answer(404)],
    'another origin does': [false, () => send('GET https://other.test/').answer(200)],
    'a template comes': [
      false,
      () => send('GET /view', { cache: app.$injector.get('$templateCache') }).answer(200),
    ],
    'the cache answers': [false, () => send('GET /cached', { cache: true })],
  };
  for (const [sign, [tries, act]] of Object.entries(signs)) {
    it(`${tries ? 'tries' : 'does not try'} at once when ${sign}`, () => {
      start();
      send('GET /cached', { cache: true }).answer(200);
      drop('PUT /a');
      act();
      app.digest();
      expect(states()).toEqual([tries ? '/a sending' : '/a waiting']);
    });
  }

  it('holds the later writes of a record unsent, whatever their options, and sends them all in order', () => {
    start();
    drop('PUT /doc', { data: 'a' });
    send('PUT /doc', { data: 'b', guard: { background: true } });
    send('PATCH /doc', { data: 'c' });
    expect(held.map(({ mayHaveArrived }) => mayHaveArrived)).toEqual([true, false, false]);
    pass(app, 1000);
    [1, 2, 3].forEach(() => answerLast(200));
    expect([app.sent.map(({ body }) => body), held, app.pending.at(-1)]).toEqual([
      ['a', 'a', 'b', 'c'],
      [],
      0,
    ]);
  });

  if (angular.version.minor < 6) {
    it('gives an unsent write .success() and .error()', () => {
      start();
      const heard = [];
      drop('PUT /doc');
      app.$http
        .put('/doc', 'b')
        .success((data, status) => heard.push(status))
        .error(fail);
      app.$http
        .put('/doc', 'c')
        .success(fail)
        .error((data, status) => heard.push(status));
      pass(app, 1000);
      [200, 201, 422].forEach(answerLast);
      expect(heard).toEqual([201, 422]);
    });
  }

  it('deals with any other answer as usual, and keeps the call in its place meanwhile', () => {
    let renewal;
    start({ reauthenticate: () => (renewal = app.$q.defer()).promise });
    ['a', 'b'].forEach((data) => send('PUT /doc', { data }).answer?.(-1));
    pass(app, 1000);
    answerLast(401);
    expect([states(), app.pending.at(-1)]).toEqual([['/doc waiting', '/doc waiting'], 0]);
    renewal.resolve();
    app.digest();
    [200, 422].forEach(answerLast);
    expect([app.sent.map(({ body }) => body), told(), failures]).toEqual([
      ['a', 'a', 'a', 'b'],
      ['/doc 422'],
      ['/doc'],
    ]);
  });

  describe("beside an interceptor of the app's", () => {
    const startWith = (interceptor) => start({}, { after: [() => interceptor] });

    for (const [name, responseError] of Object.entries({
      'chokes on a missing body': ({ data }) => data.error.code,
      'unwraps the response': ({ data }) => app.$q.reject(data || 'error'),
    })) {
      it(`that ${name}, holds the save all the same`, () => {
        startWith({ responseError });
        const { outcome } = drop('PUT /a');
        [-1, 200].forEach((status) => (pass(app, 2000), answerLast(status)));
        expect([outcome.value.status, app.logged]).toEqual([200, []]);
      });
    }

    it('that cannot fetch its token, goes on holding', () => {
      let needsToken = false;
      const token = () => app.$http.get('/token', { guard: { silent: true } });
      startWith({
        request: (config) => (needsToken && config.url === '/a' ? token().then(() => config) : config),
      });
      drop('PUT /a');
      needsToken = true;
      pass(app, 1000);
      answerLast(503);
      expect([states(), urls()]).toEqual([['/a waiting'], '/a /token']);
    });

    for (const [time, expected] of [
      [200, 'a a a b'],
      [9000, 'a a b'],
    ]) {
      it(`that takes ${time} ms to renew the session, sends ${expected}`, () => {
        const renew = ({ config }) => app.$q.delay(time).then(() => app.$http(config));
        startWith({
          responseError: (reason) => (reason.status === 401 ? renew(reason) : app.$q.reject(reason)),
        });
        drop('PUT /doc', { data: 'a' });
        send('PUT /doc', { data: 'b' });
        pass(app, 1000);
        answerLast(401);
        pass(app, 6000);
        while (app.unanswered().length) answerLast(200);
        pass(app, 4000);
        expect([app.sent.map(({ body }) => body).join(' '), intervals.size]).toEqual([expected, 0]);
      });
    }
  });

  it('holds a POST whose click has taken long, as with confirm()', () => {
    start();
    const button = document.body.appendChild(
      Object.assign(document.createElement('button'), { textContent: 'Order' }),
    );
    button.onclick = () => (Date.now.and.returnValue(5000), void app.$http.post('/orders'));
    button.click();
    button.remove();
    app.digest();
    answerLast(-1);
    expect(held.map(({ label }) => label)).toEqual(['Order']);
  });

  it('uses no retries on a write that was held before its first attempt', () => {
    start({ retry: { retries: 1, jitter: false } });
    drop('PUT /doc', { guard: { retry: false } });
    send('PUT /doc');
    pass(app, 1000);
    [200, 503].forEach(answerLast);
    expect([states(), app.timers()]).toEqual([['/doc waiting'], []]);
  });

  it('does not pause a POST that retry allows, even after a timeout', () => {
    start({ timeout: 100 });
    click();
    send('POST /orders', { guard: { retry: 1 } });
    pass(app, 100);
    expect(states()).toEqual(['/orders waiting']);
  });

  describe('pauses', () => {
    it('the twin of an order whose rows differ only in what AngularJS adds', () => {
      start();
      isOnline = false;
      [1, 2].forEach(($$hashKey) => ask('POST /orders', { data: { $$hashKey } }));
      expect(states()).toEqual(['/orders waiting', '/orders paused']);
    });

    it('an order that may have arrived, each time, and holds up nothing else', () => {
      start();
      const { outcome } = ask('POST /orders');
      drop('PUT /doc');
      pass(app, 1000);
      answerLast(200);
      pass(app, 60000, 5000);
      expect([states(), urls(), intervals.size]).toEqual([['/orders paused'], '/orders /doc /doc', 0]);
      for (const status of [504, 200]) {
        expect(states()).toEqual(['/orders paused']);
        held[0].send();
        app.digest();
        answerLast(status);
      }
      expect(outcome.value.status).toBe(200);
    });

    it('no order that was made offline, but its twin', () => {
      start();
      isOnline = false;
      ['book', 'book', 'pen'].forEach((item) => ask('POST /orders', { data: { item } }));
      expect(held.map(({ state, mayHaveArrived }) => [state, mayHaveArrived])).toEqual([
        ['waiting', false],
        ['paused', false],
        ['waiting', false],
      ]);
      goOnline();
      [200, 200].forEach(answerLast);
      expect([states(), app.sent.length]).toEqual([['/orders paused'], 5]);
    });

    it('uploads only if their files are the same', () => {
      start();
      isOnline = false;
      for (const name of ['a', 'b', 'a']) {
        const data = new FormData();
        data.append('file', new File(['text'], name));
        ask('POST /files', { data, transformRequest: [] });
      }
      expect(held.map(({ state }) => state)).toEqual(['waiting', 'waiting', 'paused']);
    });

    it('an order that was made offline, once the user has placed it again', () => {
      start();
      isOnline = false;
      ask('POST /orders', { data: 'book' });
      isOnline = true;
      send('POST /orders', { data: 'book' }).answer(200);
      expect([states(), app.sent.length]).toEqual([['/orders paused'], 2]);
    });

    it('a POST that retry allows only after other failures', () => {
      start();
      click();
      send('POST /orders', { guard: { retry: { statuses: [429] } } }).answer(504);
      expect(states()).toEqual(['/orders paused']);
    });

    it('an order that has got a status, although the browser takes itself to be offline', () => {
      start();
      isOnline = false;
      click();
      send('POST /orders').answer(504);
      expect([states(), held[0].mayHaveArrived]).toEqual([['/orders paused'], true]);
    });

    it('no POST that retry allows', () => {
      start();
      ask('POST /search', { guard: { retry: { retries: 1, delay: 0 } } });
      app.tick(0);
      answerLast(-1);
      expect(states()).toEqual(['/search waiting']);
    });

    it('a write that fails alone, and lets such a read go', () => {
      start();
      drop('PUT /broken');
      send('PUT /broken');
      ask('GET /report');
      send('GET /healthy').answer(200);
      [503, 504].forEach(answerLast);
      expect([states(), told()]).toEqual([['/broken paused', '/broken waiting'], ['/report 504']]);
    });

    it('a write after ten minutes, and lets a read go then', () => {
      start();
      drop('PUT /a');
      ask('GET /b');
      for (let seconds = 0; seconds < 600; seconds++) {
        expect(held.length).toBe(2);
        pass(app, 1000, 1000);
        app.unanswered().forEach(({ answer }) => answer(-1));
      }
      expect([states(), told(), intervals.size]).toEqual([['/a paused'], ['/b -1'], 0]);
      held[0].send();
      app.digest();
      answerLast(-1);
      expect(states()).toEqual(['/a waiting']);
    });

    it('a write that has grown old while the computer slept', () => {
      start();
      drop('PUT /a');
      Date.now.and.returnValue(3600000);
      goOnline();
      expect([states(), urls()]).toEqual([['/a paused'], '/a']);
    });
  });

  describe('lets a read go', () => {
    const changes = {
      'at another read of its path': () => send('GET /list?page=2', { guard: { background: true } }),
      'at a change of location': () => (app.$injector.get('$location').path('/next'), app.digest()),
    };
    for (const [when, change] of Object.entries(changes)) {
      it(when, () => {
        start();
        ask('GET /list?page=1');
        drop('PUT /doc');
        change();
        expect([states(), told()]).toEqual([['/doc waiting'], ['/list -1']]);
      });

      it(`${when}, and drops the answer that was on its way`, () => {
        start();
        const { outcome } = ask('GET /list?page=1');
        pass(app, 1000);
        change();
        app.sent[1].answer(200);
        expect([held, statusOf(outcome.reason)]).toEqual([[], -1]);
      });

      it(`${when}, even before it has failed`, () => {
        start();
        click();
        const { answer } = send('GET /list?page=1');
        change();
        answer(504);
        expect([held, told()]).toEqual([[], ['/list 504']]);
      });
    }

    it('but not for one that began with it', () => {
      start();
      click();
      ['a', 'b'].forEach((kind) => app.$http.get(`/list?kind=${kind}`));
      app.digest();
      app.sent.forEach(({ answer }) => answer(-1));
      expect(held.length).toBe(2);
    });
  });

  describe('discard', () => {
    it('gives the last failure, or a dropped connection, with onFailure and no toast', () => {
      start({ onStatus: { 503: fail, network: fail }, shownIn: '.error' });
      const first = send('PUT /doc');
      first.answer(503);
      const second = send('PUT /doc');
      held.forEach(({ discard }) => (discard(), discard()));
      pass(app, 2000);
      const kinds = [first, second].map(({ outcome }) => app.$q.toHttpError(outcome.reason).kind);
      expect([kinds, failures, told(), app.logged, held, intervals.size, urls()]).toEqual([
        ['status', 'network'],
        ['/doc', '/doc'],
        [],
        [],
        [],
        0,
        '/doc',
      ]);
    });

    it('gives no toast if resending is stopped in the same digest, and makes send do nothing', () => {
      start();
      drop('PUT /doc');
      const [call] = held;
      call.discard();
      app.$q.stopResending();
      call.send();
      pass(app, 2000);
      expect([told(), failures, urls()]).toEqual([[], ['/doc'], '/doc']);
    });

    it('waits for the answer while the server has the call, and so does its record', () => {
      start();
      const { outcome } = drop('PUT /doc');
      send('PUT /doc');
      pass(app, 1000);
      held[0].discard();
      pass(app, 2000);
      expect([outcome, urls()]).toEqual([{}, '/doc /doc']);
      answerLast(504);
      expect([statusOf(outcome.reason), urls()]).toEqual([504, '/doc /doc /doc']);
    });
  });

  it('ends a held call by its timeout promise, and all of them by stopResending', () => {
    start();
    const cancel = app.$q.defer();
    drop('PUT /a');
    const { outcome } = send('PUT /a', { timeout: cancel.promise });
    send('PUT /a');
    ask('POST /b');
    cancel.resolve();
    app.digest();
    expect([app.$q.isCancellation(outcome.reason), held.length]).toEqual([true, 3]);
    app.$q.stopResending();
    pass(app, 2000);
    expect([held, told(), urls(), intervals.size]).toEqual([[], ['/a -1', '/a -1', '/b -1'], '/a /b', 0]);
  });

  it('counts as telling the user of the outage', () => {
    const onReconnect = jasmine.createSpy();
    start({ remindAfter: 60000, onReconnect });
    drop('PUT /a');
    drop('GET /poll');
    pass(app, 1000);
    answerLast(200);
    expect([told(), onReconnect.calls.count()]).toEqual([[], 1]);
  });

  it('has the browser ask before the page is left while a write is held, and leaves no listener', () => {
    const listeners = new Map();
    start();
    for (const target of [window, document]) {
      spyOn(target, 'addEventListener').and.callFake((type, listener) => listeners.set(type, listener));
      spyOn(target, 'removeEventListener').and.callFake((type) => listeners.delete(type));
    }
    ask('GET /a');
    expect([...listeners.keys()]).toEqual(['online', 'visibilitychange']);
    drop('PUT /b');
    const leaving = new Event('beforeunload', { cancelable: true });
    listeners.get('beforeunload')(leaving);
    expect([leaving.defaultPrevented, app.timers()]).toEqual([true, []]);
    held.forEach(({ discard }) => discard());
    app.digest();
    expect(listeners.size).toBe(0);
    [window, document].forEach((target) => target.removeEventListener.and.callThrough());
  });

  it('holds at most a thousand calls', () => {
    start();
    for (let id = 0; id <= 1000; id++) app.$http.put('/rows', { id });
    app.digest();
    app.sent.forEach(({ answer }) => answer(-1));
    expect([held.length, told()]).toEqual([1000, ['/rows -1']]);
  });

  it("does not hold a logger's call", () => {
    start({ onFailure: () => void app.$http.put('/log').catch(noop) });
    send('PUT /a').answer(500);
    answerLast(-1);
    expect([urls(), held]).toEqual(['/a /log', []]);
  });

  it('is refused with nobody to tell, and checks its options', () => {
    expect(() => createWaitingApp({ hold: true }).$http).toThrowError(/badoption.*onHoldChange/);
    start();
    expect(() => app.$q.httpInterceptor({ hold: '/api' })).toThrowError(/badoption.*a boolean or a RegExp/);
    expect(() => send('PUT /a', { guard: { hold: 1 } })).toThrowError(/badoption.*hold of guard/);
    expect(() => send('PUT /a', { guard: { label: {} } })).toThrowError(/badoption.*label of guard/);
  });
});

describe('a label', () => {
  const labels = {
    'the text of a button': ['<button><b id="hit"> Save\n order </b></button>', 'Save order'],
    'what can be seen of it': [
      '<button id="hit"><i aria-hidden="true">done</i>Save<i hidden>Saving</i></button>',
      'Save',
    ],
    'free of icons, with its blocks apart': [
      `<a id="hit"><i style="font-family: 'Material Icons'">done</i><p>Order 5</p><p>Open</p></a>`,
      'Order 5 Open',
    ],
    'the element that labels it': [
      '<p id="name">Sign out</p><button id="hit" aria-labelledby="name">x</button>',
      'Sign out',
    ],
    'no secret of letters alone': ['<button id="hit">Use swordfish</button>', 'Use [hidden]'],
    'an aria-label': ['<button id="hit" aria-label="Delete row">x</button>', 'Delete row'],
    'a title': ['<a id="hit" title="Reload"><i></i></a>', 'Reload'],
    'a value': ['<input id="hit" type="button" value="Send">', 'Send'],
    'the button that submits': ['<form><button id="hit">Place order</button></form>', 'Place order'],
    'the start of a long one': [`<a id="hit">${'word '.repeat(30)}</a>`, `${'word '.repeat(12)}…`],
    'no sign': ['<button id="hit">×</button>', undefined],
    'no other element': ['<p id="hit">Ann Smith</p>', undefined],
    'no secret': ['<button id="hit">Revoke s3cret-t0ken</button>', 'Revoke [hidden]'],
  };
  for (const options of [{}, { remindAfter: 1 }]) {
    for (const [name, [html, expected]] of Object.entries(labels)) {
      it(`is ${name}, with the options ${JSON.stringify(options)}`, () => {
        const app = createWaitingApp(options);
        const { $http } = app;
        const box = document.body.appendChild(
          Object.assign(document.createElement('div'), { innerHTML: html }),
        );
        box.addEventListener(html.startsWith('<form') ? 'submit' : 'click', (event) => {
          event.preventDefault();
          $http.post('/during', { token: 's3cret-t0ken', password: 'swordfish' });
          $http.post('/own', {}, { guard: { label: 'Mine' } });
        });
        box.querySelector('#hit').click();
        box.remove();
        $http.post('/after');
        app.digest();
        app.sent.forEach(({ answer }) => answer(500));
        expect(app.toasts.map(({ label }) => label)).toEqual([expected, 'Mine', undefined]);
        expect(allTextOf(app.toasts[1])).not.toContain('Mine');
      });
    }
  }
});
