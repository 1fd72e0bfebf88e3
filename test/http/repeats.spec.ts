import { createApp, hasInspector, noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';
import { createPageApp, statusOf } from '../support/page';

const summaryOf = (error) => `${error.url} ${statusOf(error)}`;

describe('failures that go on', () => {
  let app, log, answer;
  beforeEach(() => spyOn(Date, 'now').and.returnValue(0));

  function start(options = {}, create = createHttpApp) {
    log = [];
    app = create({
      remindAfter: 60000,
      collapseWithin: 3000,
      onUnhandled: (error) => log.push(summaryOf(error)),
      onReconnect: () => log.push('back'),
      ...options,
    });
    ['GET', 'PUT', 'POST', 'DELETE'].forEach((method) => app.serve(method, /./, () => answer));
  }

  /** Makes a call, and lets a second pass. */
  function call(status, url = '/poll', config = {}) {
    answer = status;
    const promise = app.$http({ url, method: 'GET', ...config });
    app.digest();
    if (app.$http.pendingRequests.length) app.flush();
    app.tick(1001);
    return promise;
  }
  const repeat = (count, step) => Array.from({ length: count }, (_, index) => step(index));

  for (const status of [-1, 502, 503, 504]) {
    it(`tells of thirty seconds of ${status} once, whatever the URL, and then of the end`, () => {
      start();
      repeat(30, (index) => call(status, `/poll/${index}`));
      expect(app.timers()).toEqual([]);
      repeat(2, () => call(200));
      call(status, '/other');
      expect([log, app.logged]).toEqual([[`/poll/0 ${status}`, 'back', `/other ${status}`], []]);
    });
  }

  it('reminds once the time is over', () => {
    start({ remindAfter: 10000 });
    repeat(25, (index) => call(500, `/poll?since=${index}`));
    expect(log).toEqual(Array(3).fill('/poll 500'));
  });

  it('takes for a repeat only the same call and status, with no success between', () => {
    start({ collapseWithin: 0 });
    call(500);
    call(500, '/other');
    call(500, '/poll', { method: 'PUT' });
    call(403);
    call(200, '/other');
    call(500);
    call(200);
    call(500);
    expect(log).toEqual(['/poll 500', '/other 500', '/poll 500', '/poll 403', '/poll 500']);
  });

  it('tells of a poll that fails again just after it has succeeded', () => {
    start({ collapseWithin: 10000 });
    [503, 200, 503, 503, 503].forEach((status) => call(status));
    expect(log).toEqual(['/poll 503', 'back', '/poll 503']);
  });

  it('tells of a healthy call that fails just after another has, and it has ended the outage', () => {
    start({ collapseWithin: 10000 });
    [
      [503, '/a'],
      [200, '/b'],
      [503, '/b'],
    ].forEach((each) => call(...each));
    expect(log).toEqual(['/a 503', 'back', '/b 503']);
  });

  for (const remindAfter of [0, 60000]) {
    it(`tells once of a dead URL beside a healthy one, with a remindAfter of ${remindAfter}`, () => {
      start({ collapseWithin: 20000, remindAfter, onReconnect: undefined });
      repeat(5, () => [call(503, '/dead'), call(200, '/healthy')]);
      expect(log).toEqual(['/dead 503']);
    });
  }

  it('tells a dead URL from a healthy one by its query', () => {
    start({ collapseWithin: 20000 });
    repeat(5, () => [call(500, '/api?do=inbox'), call(200, '/api?do=stats')]);
    expect(log).toEqual(['/api 500']);
  });

  it('does not let a banner that was taken down cover the next outage', () => {
    start();
    repeat(3, () => app.$http.get('/poll'));
    [503, 200, 503].forEach((status) => ((answer = status), app.flush(1)));
    repeat(6, () => call(503));
    expect(log).toEqual(['/poll 503', 'back', '/poll 503']);

    start();
    [
      [503, '/a'],
      [200, '/b'],
      [503, '/c'],
      [503, '/d'],
      [503, '/d'],
    ].forEach((each) => call(...each));
    expect(log).toEqual(['/a 503', 'back', '/d 503']);
  });

  it('tells once of the rows of one save, although every other one succeeds', () => {
    start();
    repeat(10, (id) => app.$http.put('/rows', { id }));
    repeat(10, (id) => ((answer = id % 2 ? 200 : 500), app.flush(1)));
    expect(log).toEqual(['/rows 500']);
  });

  it('keeps origins apart, and takes any other answer for the end of an outage', () => {
    start({ collapseWithin: 0 });
    call(-1, 'https://one.test/a');
    call(-1, 'https://two.test/a');
    call(200, '/here');
    call(-1, 'https://one.test/b');
    call(404, 'https://one.test/c', { guard: { silent: true } });
    expect(log).toEqual(['https://one.test/a -1', 'https://two.test/a -1', 'back']);
  });

  it('takes neither a cached answer nor a timeout for the end, but does a miss', () => {
    start();
    call(200, '/cached', { cache: true });
    call(-1);
    call(200, '/cached', { cache: true });
    app.$http.get('/slow', { timeout: 5, guard: { silent: true } });
    app.tick(5);
    expect(log).toEqual(['/poll -1']);
    call(200, '/missed', { cache: true });
    expect(log).toEqual(['/poll -1', 'back']);
  });

  it('runs onReconnect without remindAfter, and only if the user was told', () => {
    start({ remindAfter: undefined });
    call(-1, '/quiet', { guard: { silent: true } });
    call(200);
    call(500);
    call(200);
    call(-1);
    call(200);
    expect(log).toEqual(['/poll 500', '/poll -1', 'back']);
  });

  function dispatch(event, html = '<input>') {
    document.body.insertAdjacentHTML('beforeend', html);
    const target = document.body.lastElementChild;
    target.dispatchEvent(event);
    target.remove();
  }
  const fire = (...types) => types.forEach((type) => dispatch(new Event(type)));
  const press = (options, html) => dispatch(new KeyboardEvent('keydown', options), html);
  const CHAT = '<textarea onkeydown="return false"></textarea>';
  const actions = {
    'a click': [2, () => fire('click')],
    'a tap': [2, () => fire('touchend')],
    'a submit': [2, () => fire('submit')],
    'the choice of a file': [2, () => fire('change')],
    'a drop': [2, () => fire('drop')],
    'the Enter key': [2, () => press({ key: 'Enter' })],
    'Ctrl+S': [2, () => press({ key: 's', ctrlKey: true }, '<textarea></textarea>')],
    'Cmd+Enter': [2, () => press({ key: 'Enter', metaKey: true }, '<textarea></textarea>')],
    'a change of location': [2, () => [app.$injector.get('$location').path('/next'), app.digest()]],
    'the Enter of a chat': [2, () => press({ key: 'Enter', cancelable: true }, CHAT)],
    'Space on a button': [2, () => press({ key: ' ' }, '<button></button>')],
    'Space on a check box': [2, () => press({ key: ' ' }, '<input type="checkbox">')],
    "Space on a widget of the app's": [2, () => press({ key: ' ' }, '<div tabindex="0"></div>')],
    'Space in a text': [
      1,
      () => ['<input>', CHAT].forEach((html) => press({ key: ' ', cancelable: true }, html)),
    ],
    'Space that scrolls': [1, () => press({ key: ' ' }, '<p></p>')],
    typing: [1, () => [press({ key: 'a' }), fire('input')]],
    'typing with AltGr': [
      1,
      () => [press({ key: 'Control', ctrlKey: true }), press({ key: '@', ctrlKey: true, altKey: true })],
    ],
    'Enter in a text area': [1, () => press({ key: 'Enter' }, '<textarea></textarea>')],
    'Enter in an editable element': [1, () => press({ key: 'Enter' }, '<div contenteditable></div>')],
    'the Enter of an input method': [1, () => press({ key: 'Enter', isComposing: true })],
    'a swipe': [1, () => fire('touchmove', 'touchend')],
  };
  for (const [name, [count, act]] of Object.entries(actions)) {
    it(`tells ${count} times when a read follows ${name}`, () => {
      start();
      repeat(5, () => call(-1));
      act();
      call(-1, '/other');
      expect(log.length).toBe(count);
    });

    it(`tells ${count} times when a write fails again, two seconds after ${name}`, () => {
      start();
      repeat(5, () => call(500, '/doc', { method: 'DELETE' }));
      act();
      app.tick(2000);
      repeat(5, () => call(500, '/doc', { method: 'DELETE' }));
      expect(log.length).toBe(count);
    });
  }

  it('takes a read that begins over a second after a click for a repeat', () => {
    start();
    repeat(5, () => call(-1));
    fire('click');
    app.tick(1001);
    call(-1, '/other');
    expect(log).toEqual(['/poll -1']);
  });

  it('tells of a write in an outage that a poll has met, and lets it cover the polls', () => {
    start({ collapseWithin: 0 });
    call(503);
    ['/draft', '/draft', '/title'].forEach((url) => call(503, url, { method: 'PUT' }));
    call(503, '/other');
    expect(log).toEqual(['/poll 503', '/draft 503', '/title 503']);
  });

  it('reminds of a write that goes on failing', () => {
    start({ remindAfter: 10000 });
    repeat(25, () => call(500, '/draft', { method: 'PUT' }));
    expect(log.length).toBe(3);
  });

  it('takes a background call for a repeat whatever its method, even just after a click', () => {
    start({ collapseWithin: 0 });
    call(503);
    for (const method of ['GET', 'POST']) {
      fire('click');
      call(503, '/rpc', { method, guard: { background: true } });
    }
    expect(log).toEqual(['/poll 503']);
  });

  for (const method of ['GET', 'PUT']) {
    it(`counts a collapsed ${method} as told, so that five polls give one toast a minute`, () => {
      start();
      answer = 500;
      repeat(14, () => {
        repeat(5, (index) => app.$http({ method, url: `/poll/${index}` }));
        app.flush();
        app.tick(5000);
      });
      expect(log).toEqual(['/poll/0 500', '/poll/0 500']);
    });
  }

  it('still collapses what the user asks for just after a toast', () => {
    start();
    call(-1);
    document.body.click();
    call(-1, '/save');
    expect(log).toEqual(['/poll -1']);
  });

  for (const remindAfter of [0, 60000]) {
    describe(`a write, with a remindAfter of ${remindAfter},`, () => {
      beforeEach(() => (start({ remindAfter }), void call(200)));
      const remove = (url = '/doc') => (app.$http.delete(url), app.digest());

      it("is told after a click, although a poll's failure looked the same", () => {
        call(500);
        fire('click');
        call(500, '/doc', { method: 'DELETE' });
        expect(log).toEqual(['/poll 500', '/doc 500']);
      });

      it('is told for each of two quick clicks that are refused for different reasons', () => {
        repeat(2, () => (fire('click'), remove()));
        ['In use.', 'Locked.'].forEach((message) => ((answer = [409, { message }]), app.flush(1)));
        expect(log).toEqual(['/doc 409', '/doc 409']);
      });

      it('is told once for a double click, and once for the rows of one click', () => {
        answer = 500;
        repeat(2, () => (fire('click'), remove()));
        app.flush();
        fire('click');
        repeat(50, (index) => remove(`/rows/${index}`));
        app.flush();
        expect(log).toEqual(['/doc 500', '/rows/0 500']);
      });

      it('is told once for a double click on a submit button, even if the server answers in between', () => {
        answer = 500;
        for (const detail of [1, 2, 1]) {
          dispatch(new MouseEvent('click', { detail }));
          fire('submit');
          remove();
          app.flush();
        }
        expect(log.length).toBe(2);
      });

      it('is told for each message of a chat that sends before it prevents the default', () => {
        answer = 500;
        const chat = document.body.appendChild(document.createElement('textarea'));
        chat.onkeydown = (event) => (app.$http.post('/chat'), event.preventDefault());
        repeat(3, () => {
          chat.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', cancelable: true }));
          app.digest();
          app.flush();
        });
        chat.remove();
        expect(log.length).toBe(3);
      });
    });
  }

  it('has one set of listeners for any number of apps, which goes with the last of them', () => {
    const [added, removed] = ['addEventListener', 'removeEventListener'].map((name) =>
      spyOn(window, name).and.callThrough(),
    );
    const apps = repeat(20, () => (start(), call(200), app));
    // Each app has a panel of its own, whose listeners do not hear of a moving finger.
    const hearingMoves = added.calls.allArgs().filter(([type]) => type === 'touchmove');
    const isOfPanel = (listener) => hasInspector && !hearingMoves.some(([, each]) => each === listener);
    const capturing = (spy) =>
      spy.calls.allArgs().filter(([, listener, isCapturing]) => isCapturing === true && !isOfPanel(listener));
    const [first, ...others] = apps;
    others.forEach(({ $rootScope }) => $rootScope.$broadcast('$destroy'));
    expect([new Set(capturing(added).map(([, listener]) => listener)).size, capturing(removed)]).toEqual([
      1,
      [],
    ]);
    first.$rootScope.$broadcast('$destroy');
    expect(capturing(removed)).toEqual(capturing(added).slice(0, 7));
  });

  for (const rethrows of [true, false]) {
    it(`logs the repeats of a shown failure ${rethrows ? 'if' : 'only if'} onUnhandled last rethrew`, () => {
      const onUnhandled = (error) => (log.push(summaryOf(error)), rethrows && throwing(error)());
      start({ onUnhandled }, createPageApp);
      call(403, '/403');
      app.$http.get('/503').catch(() => (app.vm.problem = 'Away'));
      app.drain();
      repeat(2, () => call(503, '/503'));
      expect([log, app.logged.map(statusOf)]).toEqual([['/403 403'], rethrows ? [403, 503, 503] : []]);
    });
  }

  it('logs every repeat if the handler rethrows', () => {
    start({ onUnhandled: (error) => (log.push('toast'), throwing(error)()) });
    repeat(5, () => call(-1));
    expect([log, app.logged.length]).toEqual([['toast'], 5]);
  });

  it("takes the app's badge for telling the user, by default with shownIn", () => {
    start({ remindAfter: undefined }, createPageApp);
    repeat(30, () => {
      app.$http.get('/-1').catch(() => (app.vm.problem = 'Disconnected'));
      app.flush();
      app.tick(1000);
    });
    call(200);
    expect([log, app.logged]).toEqual([['back'], []]);
  });

  it('forgets the calls that failed longest ago', () => {
    start({ collapseWithin: 0, remindAfter: 1e6 });
    repeat(300, (index) => call(500, `/${index}`));
    log.length = 0;
    ['/299', '/0'].forEach((url) => call(500, url));
    expect(log).toEqual(['/0 500']);
  });
});

describe('retryIf', () => {
  const attemptsOf = (app, url) => app.requests.filter((request) => request.url === url).length;

  it('picks a refusal inside a 200, in place of the statuses and of network failures', () => {
    const app = createHttpApp({ rejectIf: ({ data }) => data.error, retry: { retryIf: { code: 'busy' } } });
    app.serve('GET', '/rpc', [200, { error: { code: 'busy' } }], [200, { result: 7 }]);
    app.serve('POST', '/post', [200, { error: { code: 'busy' } }]);
    [503, -1].forEach((status) => app.serve('GET', `/${status}`, status));
    app.serve('GET', '/own', 503);
    const outcome = outcomeOf(app.$http.get('/rpc'));
    app.$http.post('/post');
    ['/503', '/-1'].forEach((url) => app.$http.get(url));
    app.$http.get('/own', { guard: { retry: { statuses: [503] } } });
    app.drain();
    expect(outcome.value.data).toEqual({ result: 7 });
    expect(['/rpc', '/post', '/503', '/-1', '/own'].map((url) => attemptsOf(app, url))).toEqual([
      2, 1, 1, 1, 3,
    ]);
  });

  it('sees a timeout, but never an abort or a timeout of the whole call', () => {
    const retries = [];
    const app = createHttpApp({
      retry: { retries: 1, retryIf: () => true, onRetry: ({ reason }) => retries.push(reason.url) },
    });
    app.serve('GET', /./, 200);
    app.$http.get('/number', { timeout: 10 });
    app.$http.get('/abort', { timeout: app.$q.when() });
    app.$http.get('/timer', { timeout: app.$timeout(noop, 10) });
    [10, 300, 10].forEach((time) => app.tick(time));
    expect([retries, app.toasts.map(({ url, attempts }) => `${url} ${attempts}`)]).toEqual([
      ['/number'],
      ['/timer 1', '/number 2'],
    ]);
  });
});

describe('a renewal that meets an outage', () => {
  const refreshes = {
    plain: ({ $http }) => $http.post('/refresh'),
    silent: ({ $http }) => $http.post('/refresh', {}, { guard: { silent: true } }),
    wrapped: ({ $http, $q }) => $q((resolve, reject) => $http.post('/refresh').then(resolve, () => reject())),
  };
  const setUps = {
    'no option': {},
    reportCaught: { reportCaught: () => true },
    shownIn: { shownIn: '.error', collapseWithin: 0, remindAfter: 0 },
  };

  function run(refresh, status, options, config) {
    const signOuts = [];
    const app = createHttpApp({
      ...options,
      reauthenticate: () => refresh(app),
      onStatus: { 401: () => signOuts.push(1) },
    });
    app.serve('GET', '/things', 401);
    app.serve('POST', '/refresh', status);
    const outcome = outcomeOf(app.$http.get('/things', config));
    app.$http.get('/things', config);
    app.drain();
    expect([outcome.reason.status, app.logged]).toEqual([401, []]);
    return [signOuts.length, app.toasts.map(summaryOf)];
  }

  for (const [name, refresh] of Object.entries(refreshes)) {
    for (const [setUp, options] of Object.entries(setUps)) {
      it(`signs nobody out and is told once, when it is ${name}, with ${setUp}`, () => {
        for (const status of [-1, 500])
          expect(run(refresh, status, options)).toEqual([0, [`/refresh ${status}`]]);
      });
    }
    it(`still signs out at a refusal, when it is ${name}`, () => expect(run(refresh, 400)).toEqual([2, []]));
  }

  it('is not told for silent calls alone', () => {
    expect(run(refreshes.silent, -1, {}, { guard: { silent: true } })).toEqual([0, []]);
  });
});

describe('a 304', () => {
  it('rejects the caller, and is not reported', () => {
    for (const app of [
      createApp(),
      createHttpApp({ reportCaught: () => true, onStatus: { status: fail } }),
    ]) {
      app.$httpBackend.whenGET('/things').respond(304);
      const call = app.$http.get('/things', { headers: { 'If-None-Match': '"7"' } });
      const outcome = outcomeOf(call);
      call.then(noop);
      app.$httpBackend.flush();
      expect([outcome.reason.status, app.toasts ?? [], app.logged]).toEqual([304, [], []]);
    }
  });
});
