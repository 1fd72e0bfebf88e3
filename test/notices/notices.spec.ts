// test/e2e/notices.test.mjs has the pointer, the keyboard and the modals.
import { createApp, isSlim, noop, outcomeOf, throwing } from '../support/app';
import { JSON_TYPE } from '../support/http';
import { pass } from '../support/time';

describe('the notices', () => {
  let app, answer, isOnline;
  beforeEach(() => {
    isOnline = true;
    spyOnProperty(navigator, 'onLine').and.callFake(() => isOnline);
    spyOn(Date, 'now').and.returnValue(0);
    jasmine.clock().install();
  });
  afterEach(() => jasmine.clock().uninstall());

  function start(options, texts) {
    const readBody = (body) => ({ message: body?.message, fieldErrors: body?.errors });
    app = createApp({
      modules: ['qGuard', 'qGuardNotices'],
      configure(guard, providers) {
        if (options || isSlim) guard.http({ ...(isSlim && { readBody }), ...options });
        if (texts) providers.get('qGuardNoticesProvider').texts(texts);
      },
    });
    for (const method of ['GET', 'PUT', 'POST', 'DELETE'])
      app.$httpBackend.when(method, /./).respond(() => answer);
  }

  function call(method, next, label, url = '/a', data) {
    answer = [next].flat();
    const promise = app.$http({ method, url, data, guard: { label } });
    app.digest();
    if (app.$http.pendingRequests.length) app.$httpBackend.flush();
    return promise;
  }
  const root = () => document.querySelector('q-guard-notices').shadowRoot;
  const cards = () =>
    [...root().querySelectorAll('.card')].map(({ innerText }) =>
      innerText
        .replace(/5:30:00\sAM/g, '')
        .replace(/\s+/g, ' ')
        .trim(),
    );
  const buttons = () =>
    [...root().querySelectorAll('button:not(.fold)')].filter((each) => each.checkVisibility());
  const press = (name) => {
    buttons()
      .find((each) => (each.ariaLabel ?? each.textContent) === name)
      .click();
    app.digest();
  };

  it('are a whole set-up, and say what has failed, why, and how long to wait', () => {
    start();
    call('PUT', [422, { message: 'Check the form.', errors: { email: ['is taken'] } }], 'Save');
    call('DELETE', [429, '', { 'Retry-After': '30' }]);
    call('GET', [503, '', { 'Retry-After': '600' }]);
    expect([cards(), app.logged]).toEqual([
      [
        '“Save” failed Check the form. Email: is taken Correct it, and try again.',
        'Not deleted There were too many requests. Try again in 30 s.',
        'Not loaded The server is unavailable. Try again in 10 min.',
      ],
      [],
    ]);
  });

  it("leave failures to the app's onUnhandled, and to its callers", () => {
    const onUnhandled = jasmine.createSpy();
    start({ onUnhandled });
    call('PUT', 500);
    expect([cards(), onUnhandled.calls.count()]).toEqual([[], 1]);
    app.$rootScope.$destroy();
    start();
    app.$http.put('/a').catch(noop);
    app.$httpBackend.flush();
    expect(cards()).toEqual([]);
  });

  it('show everything as text', () => {
    start({ readBody: (body) => body });
    const body = '{"message":"<img src=x> {label}","fieldErrors":{"constructor":"<b>$&"}}';
    call('PUT', [400, body, JSON_TYPE], '<i>$&</i>');
    expect([cards(), root().querySelector('img, b, i')]).toEqual([
      ['“<i>$&</i>” failed <img src=x> {label} Constructor: <b>$& Correct it, and try again.'],
      null,
    ]);
  });

  it('keep that of a write until it is dismissed, and that of a read for eight seconds in a tab that shows', () => {
    const visibility = spyOnProperty(document, 'visibilityState').and.returnValue('hidden');
    start();
    ['PUT', 'GET'].forEach((method) => call(method, 500));
    jasmine.clock().tick(60000);
    visibility.and.returnValue('visible');
    jasmine.clock().tick(7700);
    expect(cards().length).toBe(2);
    jasmine.clock().tick(500);
    expect(cards()).toEqual([jasmine.stringContaining('Not saved')]);
    press('Dismiss');
    expect(cards()).toEqual([]);
  });

  it('merge, and never fill the screen', () => {
    start();
    for (let row = 0; row < 100; row++) call('PUT', 500, `Row ${Math.min(row, 97)}`);
    expect(cards().map((text) => text.replace(/ ?The server.*/, ''))).toEqual([
      '“Row 95” failed',
      '“Row 96” failed',
      '“Row 97” failed3 times',
      'and 95 more Dismiss all',
    ]);
    expect(root().querySelector('.stack').offsetHeight).toBeLessThanOrEqual(innerHeight / 2 + 1);
    press('Dismiss');
    expect(cards()[0]).toContain('Row 94');
    press('Dismiss all');
    expect(cards()).toEqual([]);
  });

  it('neither count as a message nor cover one, and a click in them is no action', () => {
    start({ shownIn: '.error, [role=alert]' });
    call('PUT', 500);
    app.tick(400);
    const message = document.body.appendChild(document.createElement('p'));
    const { left, top } = root().querySelector('.card').getBoundingClientRect();
    message.className = 'error';
    message.style.cssText = `position: fixed; margin: 0; left: ${left + 20}px; top: ${top + 10}px`;
    answer = [403];
    app.$http.get('/shown').catch(() => (message.textContent = 'No'));
    app.$httpBackend.flush();
    app.tick(4000);
    message.remove();
    expect(cards().length).toBe(1);
    press('Dismiss');
    call('PUT', 500);
    app.tick(400);
    expect(cards()).toEqual([]);
  });

  describe('with hold', () => {
    const WAITING =
      'The server cannot be reached Keep this page open. We will keep trying. Waiting: Save2 times a Discard ' +
      'Waiting: Your change a Discard Try now Discard all (3)';

    it("say what is waiting, and then that it has been sent, beside the app's own onHoldChange", () => {
      const onHoldChange = jasmine.createSpy();
      start({ hold: true, onHoldChange });
      ['Save', 'Save', undefined].forEach((label) => call('PUT', -1, label));
      expect([cards(), onHoldChange.calls.mostRecent().args[0].length]).toEqual([[WAITING], 3]);
      answer = [200];
      press('Try now');
      app.$httpBackend.flush();
      expect(cards()).toEqual(['What was waiting has been saved.']);
      jasmine.clock().tick(3100);
      expect(cards()).toEqual([]);
    });

    it('send no paused write at "Try now", and give each its own buttons', () => {
      start({ hold: true });
      const order = outcomeOf(call('POST', 504, 'Order'));
      isOnline = false;
      ['Tip', 'Tip again'].forEach((label) => call('POST', -1, label, '/tips'));
      expect(cards()[0]).toContain(
        'Order a It may have been saved already. Check before you send it again. Send again Discard',
      );
      expect(cards()[0]).toContain(
        'Tip again tips It is the same as the first one like it. This one was not sent. Check that you still need it. Send Discard',
      );
      [answer, isOnline] = [[200], true];
      press('Try now');
      app.$httpBackend.flush();
      expect([order, buttons().map(({ textContent }) => textContent)]).toEqual([
        {},
        ['Send again', 'Discard', 'Send', 'Discard', 'Discard all (2)'],
      ]);
      press('Send again');
      app.$httpBackend.flush();
      expect(order.value.status).toBe(200);
    });

    it('take no second click of a double click, and give the focus to no button', () => {
      start({ hold: true });
      ['/a', '/b'].forEach((url) => call('POST', 504, 'Order', url));
      buttons()[0].dispatchEvent(new MouseEvent('click', { detail: 2 }));
      [0, 1].forEach(() => buttons()[1].focus());
      expect(root().activeElement.textContent).toBe('Discard');
      press('Discard');
      expect([buttons().length, root().activeElement.localName, app.$http.pendingRequests]).toEqual([
        2,
        'section',
        [],
      ]);
    });

    it('say that a write waits for a paused one, and keep a new failure in view beside many', () => {
      start({ hold: true });
      for (let row = 0; row < 15; row++) call('POST', 504, 'Order', `/${row}`);
      app.$http.post('/b', {}, { guard: { record: 'b', hold: true } });
      app.$httpBackend.flush();
      app.$http.post('/b', { isNewer: true }, { guard: { record: 'b' } });
      call('PUT', 500);
      expect(cards()[0]).toContain('Waiting: Your change b It goes when you have decided on the one above.');
      const { x, y } = root().querySelector('.failure strong').getBoundingClientRect();
      expect(root().elementFromPoint(x + 2, y + 2).localName).toBe('strong');
    });

    it('let the user discard a write that waits for a paused one', () => {
      start({ hold: true });
      call('POST', 504, 'Save', '/b/1', { id: 1 });
      const removal = outcomeOf(call('DELETE', 200, 'Delete', '/b/1'));
      expect(buttons().map(({ textContent }) => textContent)).toEqual([
        'Send again',
        'Discard',
        'Discard',
        'Discard all (2)',
      ]);
      buttons()[2].click();
      app.digest();
      expect(app.$q.toHttpError(removal.reason).kind).toBe('network');
    });

    it('do not say so of another record that waits offline at the same URL', () => {
      start({ hold: true });
      call('POST', 504, 'Add', '/books', { id: null });
      isOnline = false;
      call('PUT', -1, 'Save', '/books', { id: 7 });
      expect(cards()[0]).toContain('Waiting: Save books Discard Try now');
    });

    it('say what a write waits for once the browser is online', () => {
      start({ hold: true });
      call('POST', 504, 'Save', '/b/1', { id: 1 });
      isOnline = false;
      call('DELETE', 200, 'Delete', '/b/1');
      isOnline = true;
      dispatchEvent(new Event('online'));
      expect(cards()[0]).toContain('It goes when you have decided on the one above.');
    });

    it("do not take another call's success for that of a held one", () => {
      start({ hold: true });
      call('PUT', -1, 'Save').catch(noop);
      app.$http.get('/poll');
      app.digest();
      press('Try now');
      for (const status of [200, 422]) {
        answer = [status];
        app.$httpBackend.flush(1);
      }
      expect(cards()).toEqual([]);
    });

    it('do not say that all has been sent if one write was refused', () => {
      start({ hold: true });
      ['/a', '/b'].forEach((url) => call('PUT', -1, 'Save', url).catch(noop));
      answer = [500];
      press('Try now');
      app.$httpBackend.flush(1);
      answer = [200];
      app.$httpBackend.flush(1);
      expect(cards()).toEqual([]);
    });

    it('give the focus back to the page when the last button has gone', () => {
      start({ hold: true });
      const field = document.body.appendChild(document.createElement('input'));
      call('POST', 504, 'Order');
      [field, buttons()[0]].forEach((each) => each.focus());
      answer = [200];
      press('Send again');
      app.$httpBackend.flush();
      expect(document.activeElement).toBe(field);
      field.remove();
    });

    it('do not say that the server is back when it has refused the call', () => {
      start({ hold: true, reauthenticate: () => app.$q.defer().promise });
      call('PUT', -1);
      answer = [401];
      press('Try now');
      app.$httpBackend.flush();
      expect(cards()).toEqual(['Waiting for you to be signed in Waiting: Your change a Discard']);
    });

    for (const [how, end] of Object.entries({
      discarded: () => press('Discard'),
      stopped: () => app.$q.stopResending(),
    })) {
      it(`do not say that a call was sent when it was ${how}`, () => {
        start({ hold: true });
        const outcome = outcomeOf(call('PUT', -1));
        end();
        pass(app, 100);
        expect([cards(), 'reason' in outcome]).toEqual([[], true]);
      });
    }
  });

  describe('texts', () => {
    it('replace any text and sentence, and can change while the app runs', () => {
      let language = 'de';
      const failed = ({ label }) => ({ de: `${label} schlug fehl`, fr: `${label} a échoué` })[language];
      start(undefined, { failed, 404: 'Nicht gefunden.', status: 'Fehler.', times: '({count}-mal)' });
      [404, 404, 500, [404, { message: 'Weg.' }]].forEach((each) => call('PUT', each, 'A'));
      expect(cards()).toEqual([
        'A schlug fehl(2-mal) Nicht gefunden.',
        'A schlug fehl Fehler.',
        'A schlug fehl Weg.',
      ]);
      language = 'fr';
      call('PUT', 500, 'B');
      expect(cards()[2]).toBe('B a échoué Fehler.');
    });

    it('fall back on English if a function fails', () => {
      start(undefined, { notSaved: throwing(new Error('bug')), 500: () => 7 });
      call('PUT', 500);
      expect(cards()).toEqual([
        'Not saved The server could not complete the request. Try again in a moment.',
      ]);
      expect(app.$log.error.logs.join()).toMatch(/bug.*text 500 to be a string|text 500 to be a string.*bug/);
    });

    it('are checked', () => {
      expect(() => start(undefined, { dismis: 'x' })).toThrowError(/unknownoption.*dismiss/);
      expect(() => start(undefined, { dismiss: 7 })).toThrowError(/badoption.*a string or a function/);
      expect(() => start(undefined, 'de')).toThrowError(/badarg/);
    });
  });

  it('leave failures to the log, and hold nothing, in a browser that cannot draw them', () => {
    spyOn(CSSStyleSheet.prototype, 'replaceSync').and.throwError('Not a function');
    start({ hold: true });
    call('PUT', 503);
    expect([document.querySelector('q-guard-notices'), app.logged.map(({ status }) => status)]).toEqual([
      null,
      [503],
    ]);
  });

  it('go with the app, and come back if the body is emptied', async () => {
    start();
    call('PUT', 500);
    document.querySelector('q-guard-notices').remove();
    await Promise.resolve();
    expect(cards().length).toBe(1);
    app.$rootScope.$broadcast('$destroy');
    expect(document.querySelector('q-guard-notices')).toBeNull();
  });
});
