import { allTextOf, createApp, noop, throwing } from '../support/app';
import { createInspectedApp } from '../support/inspected-app';

const NO_PAGE = { shownIn: undefined };

describe("the inspector's record", () => {
  const get = (url, config?) => (app) => app.$http.get(url, config);
  const CASES = [
    ['told', 'No message for it appeared in shownIn, so it went to onUnhandled.', get('/500')],
    ['told', 'Nobody handled it, so it went to onUnhandled.', get('/500'), NO_PAGE],
    ['told', /its ifUnhandled handler/, (app) => app.$http.get('/500').ifUnhandled(noop)],
    [
      'told',
      /a listener/,
      ({ $q }) => ($q.onUnhandled((event) => event.preventDefault()), $q.reject('no call')),
    ],
    [
      'shown',
      'The page showed “Could not load”.',
      (app) => app.$http.get('/500').catch(() => (app.vm.problem = 'Could not load')),
    ],
    ['handled', /without shownIn/, (app) => app.$http.get('/500').catch(noop), NO_PAGE],
    ['handled', /on purpose/, (app) => app.$http.get('/500').catchIf({ status: 500 }, noop)],
    ['handled', /markHandled/, (app) => app.$http.get('/500').catch(app.$q.markHandled)],
    ['handled', /optionalCatch/, (app) => app.$http.get('/500').optionalCatch()],
    ['handled', /onStatus/, get('/401'), { onStatus: { 401: noop } }],
    ['silent', /guard.silent/, get('/500', { guard: { silent: true } })],
    ['silent', /silentIf/, get('/404'), { silentIf: { status: 404 } }],
    ['silent', /304/, (app) => (app.serve('GET', '/304', 304), app.$http.get('/304').catch(noop)), NO_PAGE],
    ['silent', /ignore/, ({ $q }) => $q.reject('closed')],
    ['cancelled', /cancelled/, ({ $q }) => $q.cancel()],
    ['cancelled', /cancelled/, (app) => app.$http.get('/500', { timeout: app.$q.when() })],
    [
      'logged',
      'Nobody handled it, so it went to $exceptionHandler.',
      ({ $q }) => $q.reject(new Error('bug')),
    ],
    ['logged', /onUnhandled threw/, get('/500'), { onUnhandled: (error) => throwing(error)() }],
  ];

  for (const [outcome, why, act, options] of CASES) {
    it(`says ${outcome}: ${why}`, () => {
      const app = createInspectedApp(options, { configure: (guard) => guard.ignore('closed') });
      act(app);
      app.drain();
      const expected = typeof why === 'string' ? why : jasmine.stringMatching(why);
      expect(app.inspector.failures()).toEqual([jasmine.objectContaining({ outcome, why: expected })]);
    });
  }

  it('says that a failure went nowhere while the log is off', () => {
    const app = createInspectedApp(NO_PAGE, { configure: (guard) => guard.logUnhandled(false) });
    app.$q.reject('no call');
    app.digest();
    expect([app.last().outcome, app.last().why]).toEqual([
      'silent',
      jasmine.stringMatching(/logUnhandled is off/),
    ]);
  });

  it('says waiting until the page has had its time', () => {
    const app = createInspectedApp();
    app.$http.get('/500');
    app.flush();
    app.tick(399);
    expect(app.outcomes()).toEqual(['waiting']);
    app.tick(1);
    expect(app.outcomes()).toEqual(['told']);
    expect(app.last().error).toBe(app.toasts[0]);
  });

  it('names the failure and the option that collapsed another', () => {
    const app = createInspectedApp();
    for (const url of ['/500', '/500/other', '/500']) {
      app.$http.get(url);
      app.drain();
    }
    expect(app.outcomes()).toEqual(['told', 'collapsed', 'collapsed']);
    const [, lookalike, repeat] = app.inspector.failures();
    expect(lookalike.why).toMatch(/GET \/500 500.*collapseWithin/);
    expect(repeat.why).toMatch(/repeats GET \/500 500.*remindAfter/);
  });

  it('says that a message could not be seen', () => {
    const app = createInspectedApp();
    app.$http.get('/500').catch(() => app.draw('<p class="error" style="margin-top: 3000px">Far away</p>'));
    app.drain();
    expect(app.last().why).toBe('Its message, “Far away”, could not be seen, so it went to onUnhandled.');
  });

  it('has one entry for a call, however many attempts, branches and wrappers it has', () => {
    const app = createInspectedApp({ retry: 2 });
    const call = app.$http.get('/503');
    call.then(noop);
    call.finally(noop);
    call.catch(({ data }) => app.$q.reject(data));
    app.drain();
    call.then(noop);
    app.drain();
    expect(app.outcomes()).toEqual(['told']);
    expect(app.last().error.attempts).toBe(3);
  });

  it('leaves out a rejection that is caught in time, and a cancelled timer', () => {
    const app = createInspectedApp({}, { configure: (guard) => guard.grace(50) });
    app.$q.reject('at once').catch(noop);
    app.$timeout.cancel(app.$timeout(noop, 10));
    const late = app.$q.reject('within grace');
    app.digest();
    expect(app.outcomes()).toEqual(['waiting']);
    late.catch(noop);
    app.drain();
    expect(app.outcomes()).toEqual([]);
  });

  it('keeps the last 200, oldest first', () => {
    const app = createInspectedApp();
    for (let count = 1; count <= 250; count++) app.$q.reject(new Error(String(count)));
    app.digest();
    const messages = app.inspector.failures().map(({ error }) => error.message);
    expect([messages.length, messages[0], messages.at(-1)]).toEqual([200, '51', '250']);
  });

  it('quotes nothing that the call has sent', () => {
    const app = createInspectedApp();
    app.serve('POST', /^\/notes/, 500);
    const config = { params: { search: 'private words' }, headers: { Authorization: 'Bearer SECRET-1' } };
    app.$http.post('/notes', { text: 'my diary', pin: 'SECRET-2' }, config).catch(() => {
      const text = 'Failed: my diary, SECRET-1, SECRET-2, private words, at /notes?more=SECRET';
      app.vm.problem = text;
      app.draw(`<p class="oops">Again: ${text}</p>`);
    });
    app.drain();
    const { error, why, suggestions } = app.last();
    expect(why).toContain('Failed: [hidden]');
    expect(suggestions[0].text).toContain('Again: Failed: [hidden]');
    expect(allTextOf(error) + why + suggestions[0].text).not.toMatch(/SECRET|diary|private/);
  });

  it('works without the interceptor', () => {
    const app = createApp({ modules: ['qGuardInspector'] });
    const inspector = app.$injector.get('qGuardInspector');
    inspector.fail({ url: '/orders' }, { status: 500 });
    app.$http.get('/orders');
    app.tick();
    const [{ error, outcome }] = inspector.failures();
    expect([error.status, outcome]).toEqual([500, 'logged']);
  });

  it('takes its panel away with the app', () => {
    const app = createInspectedApp();
    const countPanels = () => document.querySelectorAll('q-guard-inspector').length;
    const before = countPanels();
    app.$rootScope.$destroy();
    expect(countPanels()).toBe(before - 1);
  });
});
