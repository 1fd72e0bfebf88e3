import { allTextOf } from '../support/app';
import { createHoldingApp } from '../support/holding-app';

describe('a held write', () => {
  let app;
  const start = (options, settings) => (app = createHoldingApp(options, settings));

  describe('whose view is left', () => {
    function startDelete(options = { pauseOnLeave: true }) {
      start(options).goTo('/confirm');
      app.click();
      return app.send('DELETE /posts/1');
    }

    const ways = {
      'a click': [true, () => (app.click(), app.goTo('/list'))],
      'a key': [true, () => (document.body.dispatchEvent(new KeyboardEvent('keydown')), app.goTo('/list'))],
      Back: [
        true,
        () => {
          addEventListener('popstate', () => app.goTo('/list'), { once: true });
          dispatchEvent(new PopStateEvent('popstate'));
        },
      ],
      'its own click': [false, () => app.goTo('/list')],
      'a click that changes only the query': [false, () => (app.click(), app.goTo('/confirm?tab=2'))],
    };
    for (const [way, [isPaused, leave]] of Object.entries(ways)) {
      for (const hasFailed of [true, false]) {
        it(`by ${way} is ${isPaused ? '' : 'not '}paused, ${hasFailed ? 'after' : 'before'} it has failed`, () => {
          const { answer } = startDelete();
          const steps = [() => answer(-1), leave];
          (hasFailed ? steps : steps.reverse()).forEach((step) => step());
          app.pass(1000);
          expect(app.reasons()).toEqual([isPaused ? 'left the view' : 'sending']);
        });
      }
    }

    it('holds up every later held write, but for one that has the word, and no new call', () => {
      startDelete().answer(-1);
      app.click();
      app.goTo('/list');
      ['/a', '/b'].forEach((url) => app.drop(`PUT ${url}`));
      app.send('PUT /new').answer(200);
      expect(app.reasons()).toEqual(['left the view', 'behind', 'behind']);
      app.decide(2, 'send');
      app.answer(200);
      app.decide(0, 'send');
      app.answerAll();
      expect(app.requests(3)).toBe('/new /b /posts/1 /a');
    });

    it('goes by itself without pauseOnLeave, but not from the back/forward cache', () => {
      startDelete({}).answer(-1);
      app.click();
      app.goTo('/list');
      dispatchEvent(new PageTransitionEvent('pageshow'));
      app.digest();
      expect(app.reasons()).toEqual(['outage']);
      document.dispatchEvent(new Event('visibilitychange'));
      dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
      app.pass(2000);
      expect([app.reasons(), app.sent.length]).toEqual([['left the view'], 1]);
    });

    it('during a try is paused if that fails', () => {
      startDelete().answer(-1);
      app.pass(1000);
      app.click();
      app.goTo('/list');
      expect(app.reasons()).toEqual(['sending']);
      app.answer(401);
      app.renew();
      expect([app.reasons(), app.sent.length]).toEqual([['left the view'], 2]);
    });
  });

  it('is paused after pauseAfter, and holds up the later ones', () => {
    start({ pauseAfter: 500 });
    app.drop('PUT /a');
    app.pass(400);
    app.drop('PUT /b');
    app.pass(100);
    expect(app.reasons()).toEqual(['too old', 'behind']);
  });

  it("goes only at the user's word with a pauseAfter of 0, which lasts through a renewal", () => {
    start({ pauseAfter: 0 });
    const { outcome } = app.drop('PUT /a');
    app.pass(20000, 1000);
    app.decide(0, 'send');
    app.answer(-1);
    expect([app.reasons(), app.sent.length]).toEqual([['too old'], 2]);
    app.decide(0, 'send');
    app.answer(401);
    app.renew();
    app.answer(200);
    expect(outcome.value.status).toBe(200);
  });

  it('goes by itself after the failures that resendIf names, and after no other', () => {
    start({ resendIf: { status: 503 } });
    app.click();
    app.send('POST /orders').answer(503);
    app.pass(1000);
    expect(app.reasons()).toEqual(['sending']);
    app.answer(504);
    expect(app.reasons()).toEqual(['may be done twice']);
  });

  describe('that has the word', () => {
    it('lets the head have one try first, and then goes whatever has come of that', () => {
      start();
      app.drop('PUT /a');
      app.ask('POST /orders');
      app.decide(1, 'send');
      expect(app.requests(2)).toBe('/a');
      app.answer(-1);
      expect(app.requests(2)).toBe('/a /orders');
    });

    it('waits for a paused write of its record', () => {
      start();
      app.drop('PATCH /doc a');
      app.send('PUT /doc b');
      app.decide(1, 'send');
      expect(app.reasons()).toEqual(['may be done twice', 'behind']);
    });

    it('does not keep a word that came during a try', () => {
      start();
      app.ask('POST /orders');
      [1, 2].forEach(() => app.decide(0, 'send'));
      app.answer(-1);
      app.pass(5000);
      expect([app.reasons(), app.sent.length]).toEqual([['may be done twice'], 2]);
    });
  });

  describe("and the user's own second try:", () => {
    const create = (data = { name: 'Ann' }) => app.send('POST /people', { data });

    it('a success ends it as if discarded', () => {
      start();
      app.click();
      const first = create();
      first.answer(-1);
      const [held] = app.held;
      app.click();
      create().answer(201);
      expect([app.held, held.outcome, 'reason' in first.outcome, app.told()]).toEqual([
        [],
        'discarded',
        true,
        [],
      ]);
    });

    const others = {
      'follows no later action': () => create().answer(201),
      'has another body': () => (app.click(), create({ name: 'Bob' }).answer(201)),
      'is refused': () => (app.click(), create().answer(422)),
      'was held itself': () => (app.click(), create().answer(-1), app.decide(1, 'send'), app.answer(201)),
    };
    for (const [how, tryAgain] of Object.entries(others)) {
      it(`one that ${how} ends nothing`, () => {
        start();
        app.click();
        create().answer(-1);
        tryAgain();
        expect(app.reasons()).toEqual(['may be done twice']);
      });
    }

    for (const isOnline of [true, false]) {
      it(`it pauses the first, whatever resendIf says, with onLine ${isOnline}`, () => {
        start({ resendIf: { status: 503 } }).setOnline(isOnline);
        app.click();
        create().answer(503);
        create();
        expect(app.reasons()).toEqual(['may be done twice']);
      });
    }

    it('a PATCH that retry allows has no twin', () => {
      start({ retry: { retries: 1, delay: 0, methods: ['PATCH'] } });
      app.drop('PATCH /lamp on');
      app.pass(1);
      app.answer(-1);
      ['off', 'on'].forEach((text) => app.send(`PATCH /lamp ${text}`));
      expect(app.reasons()).toEqual(['outage', 'outage', 'outage']);
    });

    it('an upload whose transform makes its body ends nothing', () => {
      start();
      const upload = (file) => (app.click(), app.send('POST /files', { file, transformRequest: () => file }));
      upload('a').answer(-1);
      upload('b').answer(201);
      expect(app.held.length).toBe(1);
    });

    it('a 200 that an interceptor refuses ends nothing, and is no save', () => {
      start({}, { after: [() => ({ response: () => app.$q.reject('sold out') })] });
      app.click();
      create().answer(-1);
      app.click();
      create().answer(200);
      const [held] = app.held;
      app.decide(0, 'send');
      app.answer(200);
      expect(held.outcome).toBe('failed');
    });

    it("a repeat's failure that an interceptor swallows ends nothing", () => {
      const repeat = ({ config }) => app.$http(config).catch(() => null);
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
      app.click();
      create().answer(-1);
      app.click();
      create();
      app.answer(401, 500);
      expect(app.held.length).toBe(1);
    });

    it('a failure that an interceptor swallows ends nothing, and is no save', () => {
      start(
        {},
        {
          after: [
            () => ({ responseError: (reason) => (reason.status === 500 ? reason : app.$q.reject(reason)) }),
          ],
        },
      );
      app.click();
      create().answer(-1);
      app.click();
      create().answer(500);
      const [held] = app.held;
      app.decide(0, 'send');
      app.answer(500);
      expect(held.outcome).toBe('failed');
    });

    it('a binary body is not read, counts as the same for pausing, and ends nothing', () => {
      start({ resendIf: { status: 503 } });
      const upload = (byte) => {
        const data = Object.defineProperty(new Uint8Array([byte]), 'read', { enumerable: true, get: fail });
        app.click();
        return app.send('POST /files', { data, transformRequest: [] });
      };
      upload(1).answer(503);
      upload(2).answer(201);
      expect(app.reasons()).toEqual(['may be done twice']);
    });
  });

  describe('that is discarded', () => {
    for (const [status, expected] of [
      [200, 'saved'],
      [-1, 'discarded'],
      [401, 'discarded'],
      [422, 'discarded'],
    ]) {
      it(`during a try that gets a ${status} is ${expected}`, () => {
        start();
        const { outcome } = app.drop('PUT /a');
        const [held] = app.held;
        app.pass(1000);
        app.decide(0, 'discard');
        expect([app.reasons(), outcome]).toEqual([['sending'], {}]);
        app.answer(status);
        expect([held.outcome, 'value' in outcome, app.told(), app.renewals]).toEqual([
          expected,
          status === 200,
          [],
          [],
        ]);
      });
    }

    it('during a try that goes unanswered ends after 30 s', () => {
      start();
      const { outcome } = app.drop('PUT /a');
      app.pass(1000);
      app.decide(0, 'discard');
      app.pass(30000, 1000);
      expect([app.held, 'reason' in outcome, app.intervals()]).toEqual([[], true, 0]);
    });

    it('outdates nothing', () => {
      start();
      ['a', 'b'].map((text) => app.send(`PUT /doc ${text}`)).forEach(({ answer }) => answer(-1));
      app.decide(1, 'discard');
      app.pass(1000);
      expect(app.requests()).toBe('a b a');
    });
  });

  it('has its outcome by the time that onHoldChange runs, unless the server has it at a sign-out', () => {
    let [listed, outcomes] = [[], []];
    function onHoldChange(calls) {
      outcomes = [
        ...outcomes,
        ...listed.filter((call) => !calls.includes(call)).map(({ outcome }) => outcome),
      ];
      listed = calls;
    }
    start({ onHoldChange });
    ['/a', '/b', '/c', '/d'].forEach((url) => app.drop(`PUT ${url}`));
    const underWay = listed[2];
    app.pass(1000);
    app.answer(200, 422);
    app.$q.stopResending();
    app.digest();
    app.answer(200);
    expect([outcomes, underWay.outcome]).toEqual([['saved', 'failed', undefined, 'failed'], 'saved']);
  });

  it('is never a sign-out that forbids every resend', () => {
    start({ retry: 2 });
    app.click();
    app.$q.stopResending();
    app.drop('POST /logout', { guard: { hold: false, retry: false, reauthenticate: false } });
    expect([app.held, app.told()]).toEqual([[], ['/logout -1']]);
  });

  describe('has as its subject', () => {
    const BUTTON = '<button id="hit">Yes</button>';
    const subjects = {
      'a name': ['', { id: 1, Name: ' Ann  Lee ' }, 'Ann Lee'],
      'a title, before the text of its row': [`<li>Row ${BUTTON}</li>`, { title: 'Emma' }, 'Emma'],
      'a first and a last name': ['', { first_name: 'Ann', lastName: 'Lee' }, 'Ann Lee'],
      'a name in a wrapper': ['', { book: { title: 'Emma' } }, 'Emma'],
      'the start of a long one': ['', { name: 'word '.repeat(1e5) }, `${'word '.repeat(12)}…`],
      'the text of its row': [
        `<table><tr><td><a>Ann</a><td>Rome<td><button>Edit</button>${BUTTON}</table>`,
        {},
        'Ann Rome',
      ],
      'that of the row of its menu': [
        '<li>Ann<ul role="menu"><li><a id="hit">Delete</a><li>Edit</ul></li>',
        {},
        'Ann',
      ],
      'that of its dialog': [`<div class="modal"><h1>Delete Ann?</h1>${BUTTON}</div>`, {}, 'Delete Ann?'],
      'no field of its form': [
        `<form onsubmit="return false">Note<textarea>mine</textarea>${BUTTON}</form>`,
        {},
        'Note',
      ],
      'no secret of the request': ['', { name: 'swordfish club', password: 'swordfish' }, '[hidden] club'],
      'no key of its row': [`<li>Deploy sk_4eC39HqLyjWDarjtT1zdp7dc ${BUTTON}</li>`, {}, 'Deploy [hidden]'],
      'no secret of a header': [`<li>Key opensesame ${BUTTON}</li>`, {}, 'Key [hidden]'],
      'no secret that the model has lost since': [
        `<li>Is swordfish ${BUTTON}</li>`,
        { password: 'swordfish' },
        'Is [hidden]',
      ],
      'nothing that is masked': [
        `<li>Ann<b style="visibility: hidden">a</b><details>b</details><i style="-webkit-text-security: disc">c</i>${BUTTON}</li>`,
        {},
        'Ann',
      ],
      'nothing else': [`<p>Text ${BUTTON}</p>`, { name: 7 }, undefined],
    };
    for (const [name, [html, data, expected]] of Object.entries(subjects)) {
      it(name, () => {
        start();
        const box = Object.assign(document.createElement('div'), { innerHTML: html || BUTTON });
        app.$http.defaults.headers.common['X-Api-Key'] = 'opensesame';
        box.onclick = () => (app.send('PUT /a', { data }), delete data.password);
        document.body.appendChild(box).querySelector('#hit').click();
        box.remove();
        app.answer(-1);
        expect(app.held[0].subject).toBe(expected);
        app.$q.stopResending();
        app.digest();
        expect(allTextOf(app.toasts[0])).not.toContain(expected ?? 'Text');
      });
    }

    const deletes = {
      'the row that has opened its dialog': ['Ann', BUTTON, () => {}],
      'its own row in that dialog': ['Bob', `<li>Bob ${BUTTON}</li>`, () => {}],
      'its dialog, if a key has opened that': [
        'Sure?',
        BUTTON,
        (row) => row.dispatchEvent(new KeyboardEvent('keydown')),
      ],
      'its dialog, if the row has changed since': [
        'Sure?',
        BUTTON,
        (row) => row.firstChild.replaceWith('Cy'),
      ],
    };
    for (const [name, [expected, content, meanwhile]] of Object.entries(deletes)) {
      it(`for a confirmed delete, the text of ${name}`, () => {
        start();
        const innerHTML = `<li>Ann <button>Delete</button></li><div class="modal">Sure?${content}</div>`;
        const box = document.body.appendChild(Object.assign(document.createElement('div'), { innerHTML }));
        box.querySelector('button').click();
        meanwhile(box.firstChild);
        Object.assign(box.querySelector('#hit'), { onclick: () => app.drop('DELETE /a') }).click();
        box.remove();
        expect(app.held[0].subject).toBe(expected);
      });
    }

    it("the text of a POST, but not an autosave's", () => {
      start();
      ['POST /chat', 'PUT /draft'].forEach((call) => app.ask(call, { data: { text: 'Hello' } }));
      expect(app.held.map(({ subject }) => subject)).toEqual(['Hello', undefined]);
    });
  });
});
