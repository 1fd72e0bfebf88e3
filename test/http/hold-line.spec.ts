import { noop, outcomeOf } from '../support/app';
import { createHoldingApp } from '../support/holding-app';

describe('the line', () => {
  let app;
  const start = (options, settings) => (app = createHoldingApp(options, settings));

  describe('and a renewal:', () => {
    it('the head keeps its place, so that an order follows its newest basket', () => {
      start({ resendIf: { status: 503 } });
      ['v1', 'v2'].forEach((version) => app.drop(`PUT /basket ${version}`));
      app.click();
      app.send('POST /orders order').answer(503);
      app.pass(1000);
      app.answer(401);
      app.pass(20000, 1000);
      expect([app.reasons(), app.requests(2)]).toEqual([['session', 'session', 'session'], 'v1']);
      app.renew();
      app.answerAll();
      expect([app.requests(2), app.held, app.intervals()]).toEqual(['v1 v1 v2 order', [], 0]);
    });

    it('the head keeps its place through retries, which begin anew each time that it is held', () => {
      start({ retry: { retries: 1, statuses: [500], jitter: false } });
      ['/a', '/b'].forEach((url) => app.send(`PUT ${url}`).answer(503));
      for (const last of [503, 200]) {
        app.pass(1000);
        app.answer(500);
        expect(app.reasons()).toEqual(['sending', 'outage']);
        app.pass(300);
        app.answer(last);
      }
      expect(app.requests(2)).toBe('/a /a /a /a /b');
    });

    it('a save gets a second renewal', () => {
      start();
      const { outcome, answer } = app.send('PUT /a');
      answer(401);
      app.renew();
      app.answer(-1);
      app.pass(1000);
      app.answer(401);
      app.renew();
      app.answer(200);
      expect([outcome.value.status, app.renewals.length]).toEqual([200, 2]);
    });

    for (const options of [{}, { shownIn: '.error' }]) {
      it(`a write is held if that meets an outage, which its 401s do not end, with ${JSON.stringify(options)}`, () => {
        start({ reauthenticate: () => app.$http.put('/session'), onStatus: { 401: fail }, ...options });
        const { outcome, answer } = app.send('PUT /a');
        answer(401);
        app.answer(503);
        app.send('GET /other').answer(200);
        expect([app.held.map(({ url }) => url), app.requests()]).toEqual([['/a'], '/a /session /other']);
        app.pass(1000);
        app.answer(401, -1);
        expect(app.reasons()).toEqual(['outage']);
        app.pass(1000);
        app.answer(401, 200, 200);
        expect([outcome.value.status, app.told()]).toEqual([200, []]);
      });
    }

    it('that outage is told for a read, and not for a write that is discarded', () => {
      start({ reauthenticate: () => app.$http.post('/session') });
      app.send('PUT /a').answer(401);
      app.answer(503);
      app.decide(0, 'discard');
      expect(app.told()).toEqual([]);
      [app.send('PUT /a'), app.send('GET /b')].forEach(({ answer }) => answer(401));
      app.answer(503);
      expect([app.told(), app.held.length]).toEqual([['/session 503'], 1]);
    });

    it('a POST that has only got a 401 goes by itself', () => {
      start({ reauthenticate: () => app.$http.post('/session') });
      app.click();
      app.send('POST /orders').answer(401);
      app.answer(-1);
      expect(app.reasons()).toEqual(['outage']);
    });

    it('a write fails if that meets a 500, or is refused', () => {
      for (const status of [500, 403]) {
        start({ reauthenticate: () => app.$http.post('/session') });
        const { outcome } = app.drop('PUT /a');
        const [held] = app.held;
        app.pass(1000);
        app.answer(401, status);
        expect([outcome.reason.status, held.outcome, app.toasts.length]).toEqual([401, 'failed', 1]);
      }
    });

    for (const [how, end, toasts] of [
      ['is refused', () => app.renewals[0].reject(), 3],
      [
        'meets a 500',
        () => (app.renewals[0].resolve(app.$http.post('/session')), app.digest(), app.answer(500)),
        1,
      ],
    ]) {
      it(`one that ${how} is not asked for again by each write in the line`, () => {
        start();
        ['/a', '/b', '/c'].forEach((url) => app.drop(`PUT ${url}`));
        app.pass(1000);
        app.answer(401);
        end();
        app.digest();
        app.answerAll(401);
        expect([app.renewals.length, app.toasts.length, app.held]).toEqual([1, toasts, []]);
      });
    }

    for (const options of [
      { silentIf: { status: 401 } },
      { silentIf: ({ response }) => response.status === 401 },
      { holdIf: { status: 503 } },
    ]) {
      it(`a write is judged by the outage that this meets, with ${JSON.stringify(options, (_, value) => (value.call ? String(value) : value))}`, () => {
        start({ reauthenticate: () => app.$http.post('/session'), ...options });
        app.send('PUT /a').answer(401);
        app.answer(503);
        expect(app.reasons()).toEqual(['outage']);
      });
    }

    it("a login that was made before the head's try passes it too", () => {
      start();
      app.drop('PUT /a');
      app.send('GET /b').answer(401);
      app.drop('PUT /login');
      app.sent.at(-2).answer(401);
      app.pass(1000);
      expect(app.sent.at(-1).url + app.reasons()).toBe('/loginsession,sending');
    });

    it('a call that needs none does not pass a write that waits for the outage, and as a login is not held', () => {
      start();
      const guard = { reauthenticate: false };
      app.drop('PUT /doc a', { guard });
      app.send('GET https://other.test/').answer(401);
      ['/doc b', '/login c'].forEach((call) => app.drop(`PUT ${call}`, { guard }));
      expect([app.requests(2), app.told()]).toEqual(['c', ['/login -1']]);
    });

    it("an interceptor's repeat with a config of its own does not wait for itself", () => {
      const repeat = ({ config: { method, url, data } }) =>
        app.$q.delay(100).then(() => app.$http({ method, url, data }));
      start(
        {},
        {
          after: [
            () => ({
              responseError: (reason) => (reason.status === 401 ? repeat(reason) : app.$q.reject(reason)),
            }),
          ],
        },
      );
      app.drop('PATCH /a x');
      const [held] = app.held;
      app.decide(0, 'send');
      app.answer(401);
      app.pass(100);
      app.answer(200);
      expect([app.held, held.outcome]).toEqual([[], 'saved']);
    });

    it('writes whose 401s an interceptor keeps leave the list, and come back in their order', () => {
      const kept = [];
      const keep = ({ config }) => app.$q((resolve) => kept.unshift(() => resolve(app.$http(config))));
      start(
        {},
        {
          after: [
            () => ({
              responseError: (reason) => (reason.status === 401 ? keep(reason) : app.$q.reject(reason)),
            }),
          ],
        },
      );
      ['/a', '/b'].forEach((url) => app.drop(`PUT ${url}`));
      [1000, 5000, 5000].forEach((time) => (app.pass(time), app.answerAll(401)));
      expect([app.held, app.intervals()]).toEqual([[], 0]);
      kept.forEach((repeat) => repeat());
      app.digest();
      expect(app.requests(4)).toBe('/a');
      app.answerAll();
      expect(app.requests(4)).toBe('/a /b');
    });

    it('one that has failed with no held write waiting is made anew for the line', () => {
      start();
      app.send('PUT /a').answer(503, '', 'Retry-After: 5');
      app.send('GET /b').answer(401);
      app.renewals[0].reject();
      app.pass(5000);
      app.answer(401);
      expect(app.renewals.length).toBe(2);
    });

    for (const options of [{ silentIf: { url: /beat/ } }, { holdIf: { url: '/other' } }]) {
      it(`a write is not held for it if the app has left its URL out, by ${Object.keys(options)}`, () => {
        start({ reauthenticate: () => app.$http.post('/session'), ...options });
        app.send('PUT /beat').answer(401);
        app.answer(503);
        expect(app.held).toEqual([]);
      });
    }

    it("a call that needs none does not pass a paused write because another record's waits for one", () => {
      start();
      ['PUT /other', 'PATCH /doc a'].forEach((call) => app.drop(call));
      app.pass(1000);
      app.answer(401);
      app.send('PATCH /doc b', { guard: { reauthenticate: false } });
      expect(app.reasons()).toEqual(['session', 'may be done twice', 'behind']);
    });

    it('a login passes a keep-alive of its URL that has grown too old meanwhile', () => {
      start({ pauseAfter: 5000 });
      ['first', 'second'].forEach((text) => app.drop(`PUT /session ${text}`));
      app.pass(1000);
      app.answer(401);
      app.pass(5000);
      app.send('PUT /session login', { guard: { reauthenticate: false } });
      expect([app.reasons(), app.requests(2)]).toEqual([['session', 'too old'], 'login']);
    });

    it("a write is saved if an interceptor's repeat is, whatever its caller gets of that", () => {
      const repeat = ({ config }) => app.$http(config).then(({ data }) => data);
      start(
        {},
        {
          after: [
            () => ({
              responseError: (reason) => (reason.status === 401 ? repeat(reason) : app.$q.reject(reason)),
            }),
          ],
        },
      );
      app.drop('PUT /a');
      const [held] = app.held;
      app.pass(1000);
      app.answer(401, 200);
      expect(held.outcome).toBe('saved');
    });

    it('the head holds up no write that may be the login', () => {
      start();
      ['/a', '/b'].forEach((url) => app.drop(`PUT ${url}`));
      app.pass(1000);
      app.answer(401);
      app.drop('PUT /login');
      app.pass(1000);
      app.answer(200);
      expect(app.requests(2)).toBe('/a /login /login');
    });

    for (const hold of [true, false]) {
      it(`a login by PUT does not wait for the keep-alives of its URL, with hold ${hold}`, () => {
        start({ hold, retry: { retries: 1, statuses: [500], jitter: false } });
        app.send('PUT /session first').answer(hold ? 503 : 500);
        app.pass(1000);
        app.answer(401);
        app.send('PUT /session second').answer?.(401);
        const { answer, outcome } = app.send('PUT /session login', { guard: { reauthenticate: false } });
        answer(500);
        app.pass(300);
        app.answer(200);
        expect(outcome.value.config.data).toBe('login');
      });
    }
  });

  describe('and a request that hangs:', () => {
    it('a held one is passed after 30 s, and stays listed', () => {
      start();
      ['/a', '/b'].forEach((url) => app.drop(`PUT ${url}`));
      app.pass(30900);
      expect(app.requests(2)).toBe('/a');
      app.pass(100);
      app.answer(200);
      expect([app.requests(2), app.reasons(), app.intervals()]).toEqual(['/a /b', ['sending'], 0]);
      app.send('PUT /a newer').answer(200);
      app.sent[2].answer(504);
      expect([app.held, app.told()]).toEqual([[], ['/a 504']]);
    });

    for (const [name, options, status] of [
      ['retry', { retry: { jitter: false }, hold: false }, 503],
      ['reauthenticate', { reauthenticate: noop, hold: false }, 401],
      ['hold', {}, 503],
    ]) {
      it(`an earlier one is passed after 30 s, with ${name}`, () => {
        start(options);
        app.send('PUT /doc old');
        app.send('PUT /doc new').answer(status);
        app.pass(29800);
        expect(app.requests()).toBe('old new');
        app.pass(200);
        app.answer(200);
        expect([app.requests(), app.intervals()]).toEqual(['old new new', 0]);
      });

      it(`a later one outdates the earlier after 30 s, with ${name}`, () => {
        start(options);
        const [old] = ['old', 'new'].map((text) => app.send(`PUT /doc ${text}`));
        old.answer(status);
        app.pass(29800);
        expect(old.outcome).toEqual({});
        app.pass(300);
        expect([app.requests(), app.told(), app.intervals()]).toEqual(['old new', [`/doc ${status}`], 0]);
      });
    }

    it('an interceptor that keeps a 401 holds up the whole line for five seconds', () => {
      const keep = (reason) => (reason.status === 401 ? app.$q.defer().promise : app.$q.reject(reason));
      start({}, { after: [() => ({ responseError: keep })] });
      ['/a', '/b'].forEach((url) => app.drop(`PUT ${url}`));
      app.pass(1000);
      app.answer(401);
      app.pass(4900);
      expect(app.requests(2)).toBe('/a');
      app.pass(100);
      expect(app.requests(2)).toBe('/a /b');
    });

    it('a write whose 503 an interceptor keeps stays listed, and holds up its record', () => {
      const delay = (reason) => app.$q.delay(app.held.length ? 8000 : 0).then(() => app.$q.reject(reason));
      start({}, { after: [() => ({ responseError: delay })] });
      app.drop('PUT /doc a');
      app.pass(1100);
      app.answer(503);
      app.send('PUT /doc b');
      expect(app.requests()).toBe('a a');
      app.pass(6000);
      expect(app.held.length).toBe(2);
      app.pass(2000);
    });

    it('a save whose success an interceptor keeps leaves the list as saved', () => {
      start({}, { after: [() => ({ response: () => app.$q.defer().promise })] });
      app.drop('PUT /a');
      const [held] = app.held;
      app.pass(1000);
      app.answer(200);
      app.decide(0, 'discard');
      app.pass(5000);
      expect([app.held, held.outcome]).toEqual([[], 'saved']);
    });
  });

  describe('and reads:', () => {
    it('a call that a renewal makes is never held, whatever its guard says', () => {
      start({ reauthenticate: () => app.$http.get('/token', { guard: { hold: true } }) });
      app.send('GET /list').answer(401);
      app.answer(503);
      expect([app.held, app.told()]).toEqual([[], ['/token 503']]);
    });

    it('a poll is never held, but a read from a click is', () => {
      start();
      app.send('GET /events?since=1').answer(200);
      app.pass(2000);
      const poll = app.ask('GET /events?since=2');
      expect([app.held, 'reason' in poll.outcome]).toEqual([[], true]);
      document.body.addEventListener('click', () => app.send('GET /events'), { once: true });
      app.click();
      app.answer(-1);
      expect(app.held.length).toBe(1);
    });

    it("whether one is held does not depend on the machine's clock", () => {
      start();
      app.click();
      // A bound function looks like the browser's own.
      Date.now = (() => 5000).bind();
      app.drop('GET /list');
      expect(app.held.length).toBe(1);
    });

    it('whether one is held does depend on a Date that the spec has faked', () => {
      start();
      app.click();
      Date.now.and.returnValue(5000);
      app.drop('GET /list');
      expect(app.held.length).toBe(0);
    });

    it('a read is no poll once two seconds have passed', () => {
      start();
      app.send('GET /list').answer(200);
      app.pass(2100);
      app.ask('GET /list');
      expect(app.held.length).toBe(1);
    });

    it('a read stops being held a second after it was sent again, unless it fails again', () => {
      start();
      const { outcome } = app.ask('GET /events');
      const [held] = app.held;
      app.pass(2000);
      expect([app.held, held.outcome, app.pending.at(-1), app.intervals()]).toEqual([[], undefined, 1, 0]);
      app.answer(502);
      expect(app.held).toEqual([held]);
      app.pass(1000);
      app.answer(200);
      expect([outcome.value.status, held.outcome]).toEqual([200, 'saved']);
    });

    it('a read waits for the earlier writes, for five seconds in all', () => {
      start();
      ['/a', '/b'].forEach((url) => app.drop(`DELETE ${url}`));
      app.ask('GET /list');
      app.pass(4000);
      app.answer(200);
      app.pass(1900);
      expect(app.requests(3)).toBe('/a /b');
      app.pass(100);
      expect(app.requests(3)).toBe('/a /b /list');
    });

    it('one read finds out for the others, which then go together', () => {
      start();
      ['/a', '/b', '/c'].forEach((url) => app.ask(`GET ${url}`));
      [-1, 200].forEach((status) => (app.pass(1000), app.answer(status)));
      expect(app.requests(3)).toBe('/a /a /b /c');
    });

    it('the first injection of $location ends no read', () => {
      start();
      app.ask('GET /list');
      app.$injector.get('$location');
      app.digest();
      expect(app.held.length).toBe(1);
    });
  });

  describe('judges the server:', () => {
    for (const status of [520, 521, 522, 523, 524, 530]) {
      it(`a ${status} is an outage, and no answer`, () => {
        start();
        app.send('PUT /a').answer(status);
        app.send('GET /other').answer(status);
        expect(app.reasons()).toEqual(['outage']);
      });
    }

    for (const [failed, answered, isSign] of [
      ['PUT /a', 'GET /i18n/de.json?v=1', false],
      ['PUT /a.json', 'GET /b.json', true],
      ['PUT /a.json', 'GET /b.svg', false],
      ['PUT /a', 'POST /b.php', true],
      ['PUT /a.json', 'GET /v1.2/b', true],
    ]) {
      it(`"${answered}" is ${isSign ? 'a' : 'no'} sign for "${failed}"`, () => {
        const onReconnect = jasmine.createSpy();
        start({ onReconnect });
        app.drop(failed);
        app.send(answered).answer(200);
        expect(app.reasons()).toEqual([isSign ? 'sending' : 'outage']);
        app.pass(1000);
        app.answer(502);
        expect([app.reasons(), onReconnect.calls.count()]).toEqual([[isSign ? 'fails alone' : 'outage'], 0]);
      });
    }

    it('a file that has failed too, and then comes, is no sign for a save', () => {
      start({ remindAfter: 1000 });
      app.drop('PUT /a');
      app.drop('GET /de.json');
      app.send('GET /de.json').answer(200);
      app.pass(1000);
      app.answer(502);
      expect(app.reasons()).toEqual(['outage']);
    });

    it('Retry-After replaces the wait, and only the user cuts it short', () => {
      start();
      app.send('PUT /a').answer(503, '{"message":"We are back at two."}', 'Retry-After: 120');
      expect(app.held[0]).toEqual(
        jasmine.objectContaining({ message: 'We are back at two.', retryAt: 120000 }),
      );
      app.setOnline(true);
      app.pass(119000, 1000);
      expect(app.sent.length).toBe(1);
      app.pass(1000);
      app.sent[1].answer(503, '', 'Retry-After: 120');
      app.send('GET /other').answer(200);
      expect(app.reasons()).toEqual(['outage']);
      app.decide(0, 'send');
      expect([app.reasons(), app.held[0].retryAt]).toEqual([['sending'], undefined]);
    });

    it('a Retry-After of 0 makes no flood', () => {
      start();
      app.send('PUT /a').answer(503, '', 'Retry-After: 0');
      app.pass(900);
      expect([app.sent.length, app.held[0].retryAt]).toEqual([1, Date.now()]);
    });

    it('an order is not tried while the browser says offline, and may have arrived if that was wrong', () => {
      start();
      app.setOnline(false);
      app.ask('POST /orders');
      app.pass(60000, 1000);
      expect([app.sent.length, app.held[0].mayHaveArrived]).toEqual([1, false]);
      app.send('GET /other').answer(200);
      expect([app.reasons(), app.held[0].mayHaveArrived]).toEqual([['may be done twice'], true]);
    });

    it('a write that has never left is tried although the browser says offline', () => {
      start();
      app.setOnline(false);
      ['PUT /a a', 'PATCH /a b'].forEach((call) => app.drop(call));
      app.pass(1000);
      app.answerAll();
      expect(app.requests()).toBe('a a b');
    });

    it('an answer while an order is under way shows that the browser is wrong, whatever its extension', () => {
      start();
      app.setOnline(false);
      app.click();
      const order = app.send('POST /order.php');
      app.send('GET /list.php').answer(200);
      order.answer(-1);
      expect(app.reasons()).toEqual(['may be done twice']);
    });

    it('onReconnect runs, in a digest, when the line has no head left', () => {
      const phases = [];
      start({ onReconnect: () => phases.push(app.$rootScope.$$phase) });
      app.ask('POST /orders');
      ['/a', '/b'].forEach((url) => app.drop(`PUT ${url}`));
      app.pass(1000);
      app.answer(200);
      expect(phases).toEqual([]);
      app.answer(200);
      expect(phases).toEqual(['$digest']);
    });
  });

  describe('has a limit:', () => {
    it('write 1,001 of a record fails at once, and the held ones stay', () => {
      start();
      app.drop('PUT /doc');
      for (let count = 1; count < 1000; count++) app.$http.put('/doc');
      const { outcome } = app.send('PUT /doc');
      expect([app.held.length, app.sent.length, app.told(), 'reason' in outcome]).toEqual([
        1000,
        1,
        ['/doc -1'],
        true,
      ]);
    });

    it('a write that was under way as the line filled up does not end those before it', () => {
      start();
      for (let count = 0; count <= 1000; count++) app.$http.put('/doc');
      app.digest();
      app.answerAll(-1);
      expect([app.held.length, app.told()]).toEqual([1001, []]);
    });

    it('of 20 million characters or bytes, which acts in the same way', () => {
      start();
      app.drop('PUT /doc', { data: 'x'.repeat(1e7) });
      app.send('PUT /doc', { data: { bytes: new Uint8Array(1e7) } });
      ['/doc', '/other'].forEach((url) => app.drop(`PUT ${url}`));
      expect([app.held.length, app.told()]).toEqual([2, ['/doc -1', '/other -1']]);
      app.decide(1, 'discard');
      app.drop('PUT /other');
      expect(app.held.length).toBe(2);
    });
  });

  describe('takes what holdIf names,', () => {
    it('unless guard.hold says otherwise, or its record is held', () => {
      start({ holdIf: ({ method }) => method === 'PUT' });
      app.ask('GET /no');
      app.ask('GET /yes', { guard: { hold: true } });
      ['PUT /a', 'DELETE /a', 'DELETE /b'].forEach((call) => app.drop(call));
      expect(app.held.map(({ url }) => url)).toEqual(['/yes', '/a', '/a']);
    });

    it('and what an interceptor names, whatever its method', () => {
      start({}, { after: [() => ({ request: (config) => ({ ...config, guard: { hold: true } }) })] });
      ['PUT /a', 'POST /b'].forEach((call) => app.drop(call, { guard: { background: true } }));
      expect(app.held.length).toBe(2);
    });

    it('and checks its options', () => {
      start();
      for (const [name, value] of Object.entries({
        holdIf: true,
        resendIf: 503,
        pauseAfter: -1,
        pauseOnLeave: 1,
      }))
        expect(() => app.$q.httpInterceptor({ [name]: value })).toThrowError(RegExp(`badoption.*${name}`));
    });
  });

  it('holds a write that waits for its turn, once the write before it is held', () => {
    start({ retry: { statuses: [500], jitter: false } });
    const [first, second] = ['a', 'b'].map((text) => app.send(`PUT /doc ${text}`));
    second.answer(500);
    app.pass(300);
    first.answer(503);
    expect(app.reasons()).toEqual(['outage', 'outage']);
  });

  it('gives an unsent write the status of a dropped one', () => {
    start();
    const dropped = app.drop('POST /unheld');
    app.drop('PUT /doc');
    const unsent = app.send('PUT /doc');
    app.decide(1, 'discard');
    expect(unsent.outcome.reason.status).toBe(dropped.outcome.reason.status);
  });

  it('sends a relative URL to where it led when the call was made', () => {
    start();
    const base = Object.assign(document.createElement('base'), { href: '/users/1/' });
    document.head.prepend(base);
    ['notes', '/absolute'].forEach((url) => app.drop(`PUT ${url}`));
    base.href = '/users/2/';
    app.pass(1000);
    app.answerAll();
    base.remove();
    expect(app.requests(2)).toBe(`${location.origin}/users/1/notes /absolute`);
  });

  if (angular.version.minor >= 8) {
    for (const [when, timeout] of Object.entries({ waits: 500, 'is being sent': 1500 })) {
      it(`tells of a cancellable $resource action whose timeout ends while it ${when}`, () => {
        start({}, { modules: ['qGuard', 'ngResource'] });
        const save = { method: 'PUT', cancellable: true, timeout };
        const Doc = app.$injector.get('$resource')('/docs/:id', { id: '@id' }, { save });
        const [, cancelled] = [1, 2].map((id) => Doc.save({ id }));
        const outcome = outcomeOf(cancelled.$promise);
        app.digest();
        app.answerAll(-1);
        cancelled.$cancelRequest();
        app.pass(2000);
        expect([app.toasts.map(({ kind }) => kind), app.failures]).toEqual([['timeout'], ['/docs/1']]);
        expect(app.$q.isCancellation(outcome.reason)).toBeTrue();
      });
    }
  }

  it('lets a later PATCH outdate an earlier one only if they share a name', () => {
    for (const [later, isSent] of [
      [{ id: 1, size: 2, name: undefined, $$hashKey: 1 }, true],
      [{ id: 1, name: 'b' }, false],
      ['size=2', false],
    ]) {
      start({ hold: false });
      app.send('PATCH /doc', { data: { id: 1, name: 'a', $$hashKey: 1 } }).answer(401);
      app.send('PATCH /doc', { data: later }).answer(200);
      app.renew();
      expect(app.sent.length).toBe(isSent ? 3 : 2);
    }
  });

  it('orders the writes that were under way when the first came that can be sent again', () => {
    start({ hold: false, reauthenticate: undefined });
    const old = app.send('PUT /doc old');
    app.send('PUT /doc new', { guard: { retry: { jitter: false } } }).answer(503);
    app.pass(1000);
    expect(app.requests()).toBe('old new');
    old.answer(200);
    expect(app.requests()).toBe('old new new');
  });
});
