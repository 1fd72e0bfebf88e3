import { noop } from '../support/app';
import { createHttpApp } from '../support/http';
import { createWaitingApp } from '../support/waiting-app';

describe('the inspector', () => {
  let app;
  beforeEach(() => {
    spyOn(Date, 'now').and.returnValue(0);
    jasmine.clock().install();
  });
  afterEach(() => jasmine.clock().uninstall());

  function start(options, create = createWaitingApp) {
    sessionStorage.qGuardInspector = JSON.stringify({ version: 1, isOpen: true });
    app = create(options, { modules: ['qGuard', 'qGuardInspector'] });
  }
  function send(method, url) {
    app.$http({ method, url });
    app.digest();
    return app.sent?.at(-1);
  }
  function waits() {
    jasmine.clock().tick(200);
    const rows = document.querySelector('q-guard-inspector').shadowRoot.querySelectorAll('.wait');
    return [...rows].map(({ textContent }) => textContent);
  }
  const failures = () => app.$injector.get('qGuardInspector').failures();

  it('says why a write waits, and why it was not sent again', () => {
    start({ retry: { jitter: false } });
    send('PUT', '/doc').answer(503);
    const later = send('PUT', '/doc');
    expect(waits()).toEqual(['waitingPUT /docIt waits for its next retry.']);
    app.tick(300);
    expect(waits()[0]).toContain('It waits for another write of its record');
    later.answer(200);
    expect(waits()[0]).toContain('It waited for its next retry, and then for another write');
    send('PUT', '/doc').answer(503);
    app.$q.stopResending();
    app.digest();
    expect(failures().map(({ why }) => why)).toEqual([
      jasmine.stringMatching(/^It was not sent again, because a later write.* went to onUnhandled/),
      jasmine.stringMatching(/^It was not sent again, because of \$q.stopResending/),
    ]);
  });

  const panel = () => (jasmine.clock().tick(200), document.querySelector('q-guard-inspector').shadowRoot);
  function use(selector, value) {
    const control = [...panel().querySelectorAll('button, label')].find(({ ariaLabel, textContent }) =>
      (ariaLabel ?? textContent).startsWith(selector),
    );
    if (value === undefined) return control.click();
    Object.assign(control.control, { value }).dispatchEvent(
      new Event('input', { bubbles: true, composed: true }),
    );
  }

  it('says what a held write is behind, and what has come of each', () => {
    let held;
    start({ hold: true, onHoldChange: (calls) => (held = calls) });
    send('PATCH', '/doc').answer(-1);
    send('PUT', '/doc');
    expect([waits()[1], panel().textContent.includes('Nothing has failed')]).toEqual([
      'heldPUT /docIt is held behind a paused write, until the user has decided on that.',
      false,
    ]);
    held[0].discard();
    app.digest();
    app.sent.at(-1).answer(200);
    expect(waits().map((text) => text.split('Then ')[1])).toEqual(['it succeeded.', 'it was discarded.']);
  });

  it('counts the toasts of one failure', () => {
    start();
    const promise = app.$http.get('/a');
    app.digest();
    app.sent[0].answer(500);
    [1, 2].forEach(() => (promise.then(noop), app.digest()));
    expect([app.toasts.length, panel().querySelector('.failure .count').textContent]).toEqual([
      3,
      'told 3 times',
    ]);
  });

  it('lists a call that hangs, and can drop it', () => {
    start({}, createHttpApp);
    app.$injector.get('qGuardInspector').fail(/a/, 'hang');
    send('GET', '/a/7');
    expect(waits()[0]).toContain('hangsGET /a/:id');
    use('Drop');
    app.tick(0);
    expect([waits(), app.toasts.length]).toEqual([[], 1]);
  });

  it('applies an edit to a fault that is switched on, when it is asked to', async () => {
    start({}, createHttpApp);
    app.serve('GET', '/a', 200);
    send('GET', '/a');
    app.flush();
    const steps = [
      ['Calls'],
      ['Fail with', 'My own status and body'],
      ['Keep failing'],
      ['Status', '4'],
      ['Status', '418'],
    ];
    // Preact draws in a microtask.
    for (const step of steps) await use(...step);
    send('GET', '/a');
    app.tick(0);
    await use('Use the chosen fault');
    send('GET', '/a');
    app.tick(0);
    expect(app.toasts.map(({ status }) => status)).toEqual([409, 418]);
  });

  it('shows a held call, and why it is paused', () => {
    let held;
    start({ hold: true, onHoldChange: (calls) => (held = calls), onUnhandled: noop });
    send('PUT', '/doc').answer(-1);
    send('POST', '/orders').answer(-1);
    expect(waits()).toEqual([
      'heldPUT /docIt is held, and waits for its server to be back.',
      'pausedPOST /ordersIt is held until the user says so, because it might be done twice.',
    ]);
    held[1].discard();
    app.digest();
    expect(failures()[0].why).toBe('The user discarded it while it was held.');
  });
});
