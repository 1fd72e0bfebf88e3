import { isSlim } from '../support/app';
import { createHoldingApp } from '../support/holding-app';

describe('the notices', () => {
  let app;
  beforeEach(() => jasmine.clock().install());
  afterEach(() => jasmine.clock().uninstall());

  function start(options, texts = {}) {
    const modules = [
      'qGuard',
      'qGuardNotices',
      ['qGuardNoticesProvider', (notices) => void notices.texts(texts)],
    ];
    app = createHoldingApp({ onUnhandled: undefined, ...options }, { modules });
  }
  const root = () => document.querySelector('q-guard-notices').shadowRoot;
  const textsOf = (selector) =>
    [...root().querySelectorAll(selector)].map(({ innerText }) =>
      innerText
        .replace(/\d+:\d\d(:\d\d)?\s[AP]M/g, ' @')
        .replace(/\s+/g, ' ')
        .trim(),
    );
  const [rows, cards] = ['.row .text', '.card'].map((selector) => () => textsOf(selector));
  const title = () => textsOf('.head strong, .pill, .sent').join();
  function press(name, index = 0) {
    const buttons = [...root().querySelectorAll('button')].filter((each) => each.checkVisibility());
    buttons.filter((each) => (each.ariaLabel ?? each.textContent) === name)[index].click();
    app.digest();
  }
  const named = (label, name) => ({ guard: { label }, data: name && { name } });
  const QUESTION = 'It may have been saved already. Check before you send it again.';

  describe('draw a row for each held write,', () => {
    it('which says what is done to what, and can be discarded by itself', () => {
      start();
      app.drop('PUT /people/1', named('Save', 'Ann'));
      app.drop('DELETE /api/people/2', named('Yes'));
      app.drop('PUT /people/3', named('OK', 'Bob'));
      expect(rows()).toEqual([
        'Waiting: Save @ Ann',
        'Waiting: Delete @ people 2',
        'Waiting: Your change @ Bob',
      ]);
      press('Discard', 1);
      app.pass(1000);
      expect(rows()).toEqual(['Sending: Save @ Ann', 'Waiting: Your change @ Bob']);
    });

    it('and one for an autosave, and one for all reads', () => {
      start();
      [1, 2, 3].forEach(() => app.drop('PUT /draft'));
      ['/a', '/b'].forEach((url) => app.ask(`GET ${url}`));
      expect(rows()).toEqual(['Waiting: Your change3 times @ draft', 'Waiting: Loading2 times @']);
      press('Discard');
      expect(app.held.length).toBe(2);
    });

    it('and share none between deletes, reads with other labels, or a discarded write and the next', () => {
      start();
      app.drop('PUT /draft');
      app.pass(1000);
      press('Discard');
      app.send('PUT /draft');
      [1, 2].forEach((id) => app.drop(`DELETE /people?id=${id}`));
      ['Search', 'Export'].forEach((label) => app.ask(`GET /${label}`, named(label)));
      expect(textsOf('.row strong')).toEqual([
        'Sending: Your change',
        ...['Your change', 'Delete', 'Delete', 'Search', 'Export'].map((label) => `Waiting: ${label}`),
      ]);
    });

    it('and tell equal POSTs from others, of which "Send all" sends one each', () => {
      start();
      ['a', 'b', 'a'].forEach((item) => app.ask('POST /orders', { ...named('Order'), data: { item } }));
      expect(rows().map((row) => row.includes('the same as the first'))).toEqual([false, false, true]);
      press('Send all (2)');
      app.answerAll();
      expect([app.requests(3), rows()]).toEqual([
        '{"item":"a"} {"item":"b"}',
        [
          `Order @ orders It is the same as the first one like it. ${QUESTION} You have saved something here since.`,
        ],
      ]);
    });

    it('and show a decision beyond the twenty rows', () => {
      start();
      for (let id = 0; id < 25; id++) app.drop(`PUT /${id}`);
      app.ask('POST /orders');
      expect([rows().length, rows().at(-1), cards()[0]]).toEqual([
        21,
        `Your change @ orders ${QUESTION}`,
        jasmine.stringContaining('and 5 more'),
      ]);
      press('Discard all (26)');
      expect(cards()).toEqual([]);
    });

    const pauses = {
      'The server is back, but this one still fails.': () => (
        app.send('GET /b').answer(200),
        app.answer(503)
      ),
      'You left the page before this was done. Do you still want it?': () => (app.click(), app.goTo('/next')),
      'This has waited for a long time. Do you still want it?': () => app.pass(500),
    };
    for (const [why, pause] of Object.entries(pauses)) {
      it(`and say: ${why}`, () => {
        start({ pauseAfter: 500 });
        app.drop('DELETE /a');
        pause();
        expect([title(), textsOf('.paused .text')]).toEqual([
          'Some changes need your decision',
          [`Delete @ a ${why}`],
        ]);
      });
    }
  });

  describe('tell the truth', () => {
    it('in their title, from the outage to the last save', () => {
      start();
      const titles = [
        () => ['/a', '/b'].forEach((url) => app.drop(`PUT ${url}`)),
        () => app.pass(1000),
        () => app.answer(401),
        () => app.renew(),
        () => app.answer(200),
        () => app.answer(200),
      ].map((step) => (step(), title()));
      expect(titles).toEqual([
        ...Array(2).fill('The server cannot be reached'),
        'Waiting for you to be signed in',
        ...Array(2).fill('Sending your changes'),
        'What was waiting has been saved.',
      ]);
    });

    it("of the server's words and the next try, and of trying only while they do", () => {
      start();
      app.send('PUT /a').answer(503, '{"message":"We are back at two."}', 'Retry-After: 120');
      expect(cards()[0]).toContain(
        'We are back at two. Keep this page open. We will keep trying. The next try is at @.',
      );
      app.setOnline(false);
      expect(cards()[0]).toContain('You are offline. Keep this page open. The next');
      press('Discard');
      app.setOnline(true);
      app.ask('POST /b');
      expect(cards()[0]).not.toMatch(/keep trying|reached|Try now/);
    });

    it('when "Send again" fails', () => {
      start();
      app.ask('POST /orders');
      press('Send again');
      app.answer(-1);
      expect(rows()).toEqual([`Your change @ orders ${QUESTION} It failed again at @.`]);
    });

    it('when a write is saved that was discarded during its try', () => {
      start();
      app.drop('PUT /a', named('Save', 'Ann'));
      app.pass(1000);
      press('Discard');
      expect(rows()[0]).toContain('It will be discarded, unless it has just arrived.');
      app.answer(200);
      expect(cards()).toEqual(['“Save Ann” went through before it could be discarded.']);
      press('Dismiss');
      expect(cards()).toEqual([]);
    });
  });

  it('fold into a pill, which opens again for a decision', () => {
    start();
    app.drop('PUT /a');
    press('Make smaller');
    app.drop('PUT /b');
    const { ariaLabel, offsetHeight, offsetWidth } = root().querySelector('.pill');
    expect([cards(), ariaLabel]).toEqual([['2'], 'The server cannot be reached: 2']);
    expect(Math.max(offsetHeight, offsetWidth)).toBeLessThan(70);
    app.ask('POST /c');
    expect(rows().length).toBe(3);
  });

  describe('of a failure', () => {
    const UNSURE = 'may not have gone through';
    const cases = [
      ['PUT', [500], '“Save” failed', 'Try again in a moment.'],
      ['PUT', [504], `“Save” ${UNSURE}`, 'Check whether it did before you try again.'],
      ['POST', [-1], `“Save” ${UNSURE}`, 'Check whether it did before you try again.'],
      ['GET', [-1], '“Save” failed', 'Try again in a moment.'],
      ['PUT', [409], '“Save” failed', 'Reload the page to see the latest.'],
      ['PUT', [502, 409], `“Save” ${UNSURE}`, 'Check whether it did before you try again.'],
      ['PUT', [502, 412], `“Save” ${UNSURE}`, 'Check whether it did before you try again.'],
      ['DELETE', [404], 'It is not there any more', 'Reload the page to see the latest.'],
      ['DELETE', [410], 'It is not there any more', 'Reload the page to see the latest.'],
    ];
    for (const [method, statuses, heading, advice] of cases) {
      it(`say what a ${method} with ${statuses} means, and what to do next`, () => {
        start({ hold: false, retry: { retryIf: { status: 502 }, delay: 0 } });
        app.send(`${method} /a`, named('Save'));
        statuses.forEach((status) => (app.answer(status), app.pass(1)));
        expect(textsOf('.failure strong, .failure .quiet')).toEqual([heading, advice]);
      });
    }

    it('give no advice against a refusal in the words of the server', () => {
      start({ readBody: ({ message }) => ({ message }) });
      app.send('POST /users').answer(409, '{"message":"This email is already registered."}');
      expect(cards()).toEqual(['Not saved This email is already registered.']);
    });

    it('keep a label that only begins like a confirmation', () => {
      start();
      ['Данные', 'Submit', 'Да'].forEach((label) => app.send('PUT /a', named(label)).answer(500));
      expect(textsOf('.failure strong')).toEqual(['“Данные” failed', '“Submit” failed', 'Not saved']);
    });

    const successes = {
      'the same PUT': [true, 500, 'PUT', { id: 1, text: 'a' }, { id: 1, text: 'b' }],
      'a PUT of another record': [false, 500, 'PUT', { id: 1 }, { id: 2 }],
      'the same POST': [true, 500, 'POST', { name: 'Ann' }, { name: 'Ann' }],
      'another POST': [false, 500, 'POST', { name: 'Ann' }, { name: 'Bob' }],
      'a POST that has been corrected': [true, 422, 'POST', { row: 1 }, { row: 1, name: 'Ann' }],
      'the POST of the next row': [false, 422, 'POST', { row: 1, name: '' }, { row: 2, name: 'Ann' }],
      'a PUT with another kind of id': [false, 500, 'PUT', { contactId: 1 }, { contactId: 2 }],
      'a PUT of another record in a wrapper': [false, 500, 'PUT', { user: { id: 1 } }, { user: { id: 2 } }],
      'a PATCH of another field': [false, 500, 'PATCH', { id: 1, price: 5 }, { id: 1, starred: true }],
      'another action on its record': [false, 500, 'POST', { id: 5, does: 'delete' }, { id: 5, does: 'get' }],
      'another upload': [false, 500, 'POST', new FormData(), new FormData()],
      'a long POST with another end': [false, 500, 'POST', 'a'.repeat(3000), `${'a'.repeat(2999)}b`],
    };
    for (const [name, [goes, status, method, first, second]] of Object.entries(successes)) {
      it(`${goes ? 'go' : 'stay'} when ${name} succeeds, beside the app's own onSuccess and an interceptor that unwraps`, () => {
        const onSuccess = jasmine.createSpy();
        const unwrap = [
          '$httpProvider',
          ({ interceptors }) => void interceptors.push(() => ({ response: ({ data }) => data })),
        ];
        app = createHoldingApp(
          { onUnhandled: undefined, onSuccess, readBody: (fieldErrors) => ({ fieldErrors }) },
          { modules: ['qGuard', 'qGuardNotices', unwrap] },
        );
        app
          .send(`${method} /a`, { data: first })
          .answer(status, status === 422 ? '{"name":"is missing"}' : '');
        app.send(`${method} /a`, { data: second }).answer(200);
        expect([cards().length, onSuccess.calls.count()]).toEqual([goes ? 0 : 1, 1]);
      });
    }

    it('stay until each of the calls that they stand for has succeeded', () => {
      start();
      ['/a', '/b'].forEach((url) => app.send(`PUT ${url}`).answer(500));
      expect(['/a', '/b'].map((url) => (app.send(`PUT ${url}`).answer(200), cards().length))).toEqual([1, 0]);
    });

    it('count a wait down', () => {
      start();
      app.send('PUT /a').answer(429, '', 'Retry-After: 5');
      const advice = [2000, 5000].map(
        (time) => (Date.now.and.returnValue(time), jasmine.clock().tick(250), textsOf('.failure .quiet')[0]),
      );
      expect(advice).toEqual(['Try again in 3 s.', 'Try again in a moment.']);
    });

    it('name fields in words', () => {
      start(isSlim && { readBody: ({ errors }) => ({ fieldErrors: errors }) });
      const errors = { 'address.zipCode': ['is wrong'], 'items.0.unit_price': ['is low'], IBAN: ['is bad'] };
      app.send('PUT /a').answer(422, JSON.stringify({ errors }));
      expect(textsOf('li')).toEqual([
        'Address zip code: is wrong',
        'Items 0 unit price: is low',
        'IBAN: is bad',
      ]);
    });

    it('are kept to a hundred, and count the rest', () => {
      start();
      for (let row = 0; row < 130; row++) app.send('PUT /a', named(`Row ${row}`)).answer(500);
      expect(cards().at(-1)).toBe('and 127 more Dismiss all');
      for (let row = 0; row < 100; row++) press('Dismiss');
      expect(cards()).toEqual(['and 30 more Dismiss all']);
    });
  });

  it('say nothing in English to an app that has translated the texts of version 1.1', () => {
    const names =
      'region failed notSaved notDeleted notLoaded times more dismiss unreachable wasUnreachable waiting keepOpen ' +
      'decideFirst change loading mayBeSaved notSent tryNow send sendAgain discard sent network';
    start({ pauseAfter: 1500 }, Object.fromEntries(names.split(' ').map((name) => [name, `<${name}>`])));
    app.drop('PUT /b', { guard: { hold: false } });
    app.drop('DELETE /a');
    const seen = [1000, 600].map(
      (time, index) => (index && app.answer(-1), app.pass(time), cards().join(' | ')),
    );
    expect(seen).toEqual([
      '<unreachable> <keepOpen> <waiting> @ a <discard> <tryNow> | <notSaved> <network>',
      '<wasUnreachable> <change> @ a <mayBeSaved> <sendAgain> <discard> | <notSaved> <network>',
    ]);
    app.ask('POST /c');
    expect(textsOf('.held > .buttons button')).toEqual(['<send> (2)', '<discard> (2)']);
  });
});
