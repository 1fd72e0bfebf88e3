import { noop } from '../support/app';
import { createWaitingApp } from '../support/waiting-app';

describe('the inspector', () => {
  let app;
  beforeEach(() => {
    spyOn(Date, 'now').and.returnValue(0);
    jasmine.clock().install();
  });
  afterEach(() => jasmine.clock().uninstall());

  function start(options) {
    sessionStorage.qGuardInspector = JSON.stringify({ version: 1, isOpen: true });
    app = createWaitingApp(options, { modules: ['qGuard', 'qGuardInspector'] });
  }
  function send(method, url) {
    app.$http({ method, url });
    app.digest();
    return app.sent.at(-1);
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
