import { noop, outcomeOf, throwing } from '../support/app';
import { createPageApp } from '../support/page';

describe('shownIn', () => {
  beforeEach(() => spyOn(Date, 'now').and.returnValue(0));

  /** Which of a 422, a 403, a 500 and a dropped connection reach onUnhandled. */
  function toldWhen(use, options, settings) {
    return [422, 403, 500, -1].flatMap((status) => {
      const app = createPageApp(options, settings);
      use(app.$http.get(`/${status}`), app);
      app.drain();
      app.root.remove();
      return app.told();
    });
  }
  const ALL = [422, 403, 500, -1];

  const callers = {
    'has no callback': [ALL, noop],
    'lists field errors': [[403, 500, -1], (call, { vm }) => call.catch((r) => (vm.errors = r.data.errors))],
    'only cleans up': [ALL, (call, { vm }) => call.catch(() => (vm.busy = false))],
    'wraps it': [ALL, (call, { $q }) => call.catch(() => $q.reject('failed')).catch(noop)],
    'reveals a static text': [[], (call, { vm }) => call.catch(() => (vm.hasFailed = true))],
    'draws at once': [[], (call, { draw }) => call.catch(() => draw('<p class="error">No</p>'))],
    'shows it and rethrows': [
      [],
      (call, { vm, $q }) => call.catch((r) => ((vm.problem = 'No'), $q.reject(r))),
    ],
    'shows it from a timer': [
      [],
      (call, { vm, $timeout }) => call.catch(() => $timeout(() => (vm.problem = 'No'), 399)),
    ],
    'shows it too late': [
      ALL,
      (call, { vm, $timeout }) => call.catch(() => $timeout(() => (vm.problem = 'No'), 401)),
    ],
    'shows it elsewhere': [ALL, (call, { draw }) => call.catch(() => draw('<p>No</p>'))],
    'marks it': [[], (call, { $q }) => call.catch(() => $q.markHandled())],
    'changes the text of a box': [
      [],
      (call, { vm }) => ((vm.problem = 'Are you sure?'), call.catch(() => (vm.problem = 'No'))),
    ],
    'leaves an older message': [ALL, (call, { vm }) => ((vm.problem = 'Older'), call.catch(noop))],
    'clears an older message': [
      ALL,
      (call, { vm }) => ((vm.problem = 'Older'), call.catch(() => (vm.problem = ''))),
    ],
  };
  for (const [name, [expected, use]] of Object.entries(callers))
    it(`tells of [${expected}] when the caller ${name}`, () => expect(toldWhen(use)).toEqual(expected));

  const unseen = [
    '<p class="error" style="display: none">No</p>',
    '<p class="error" style="visibility: hidden">No</p>',
    '<p class="error" style="opacity: 0">No</p>',
    '<div style="display: none"><p class="error">No</p></div>',
    '<div style="visibility: hidden"><p class="error">No</p></div>',
    '<div style="opacity: 0"><div><p class="error">No</p></div></div>',
    '<p class="error"> </p>',
    '<p class="error"><span hidden>No</span></p>',
  ];
  for (const html of unseen)
    it(`does not count ${html}`, () =>
      expect(toldWhen((call, { draw }) => call.catch(() => draw(html)))).toEqual(ALL));

  it('counts a fixed element, one that is fading in, and a child that is revealed', () => {
    for (const style of ['position: fixed', 'opacity: 0.1'])
      expect(
        toldWhen((call, { draw }) => call.catch(() => draw(`<p class="error" style="${style}">No</p>`))),
      ).toEqual([]);
    const reveal = (call, { draw, root }) => {
      draw('<p class="error"><b hidden>No</b></p>');
      call.catch(() => (root.querySelector('b').hidden = false));
    };
    expect(toldWhen(reveal)).toEqual([]);
  });

  it("counts an older message that holds the server's text, however it is styled", () => {
    const resend = (call, { draw }) => {
      draw('<p class="error" style="text-transform: uppercase">Email is\n taken. Sorry: Answer 500</p>');
      call.catch(noop);
    };
    expect(toldWhen(resend)).toEqual([403, -1]);
  });

  it('waits 400 ms, or for a longer grace, and logs a bug at once', () => {
    for (const [grace, wait] of [
      [false, 400],
      [100, 400],
      [900, 900],
    ]) {
      const app = createPageApp({}, { configure: (guard) => guard.grace(grace) });
      app.$http.get('/-1').catch(({ data }) => data.errors.length);
      app.flush();
      expect(app.logged.length).toBe(grace ? 0 : 1);
      app.tick(wait - 1);
      expect(app.told()).toEqual([]);
      app.tick(1);
      expect([app.logged, app.told()]).toEqual([[jasmine.any(TypeError)], [-1]]);
    }
  });

  it('tells of a timeout, and sets no timer for an abort, a silent call or a marked one', () => {
    const app = createPageApp();
    app.$http.get('/200', { timeout: app.$q.when() });
    app.digest();
    app.$http.get('/500', { guard: { silent: true } });
    app.$http.get('/500').catch(app.$q.markHandled);
    app.flush();
    expect(app.timers()).toEqual([]);

    app.$http.get('/200', { timeout: 50 }).catch(noop);
    app.tick(50);
    app.tick(400);
    expect(app.toasts.map(({ kind }) => kind)).toEqual(['timeout']);
  });

  it('lets one message stand for all the failures that were waiting', () => {
    const app = createPageApp();
    app.$q
      .all(['/500', '/403', '/404'].map((url) => app.$http.get(url)))
      .catch(() => (app.vm.problem = 'No'));
    app.drain();
    expect([app.told(), app.logged]).toEqual([[], []]);
  });

  it('does so for calls of their own, but not for one that fails after it has appeared', () => {
    const app = createPageApp();
    app.$http.get('/500').catch(noop);
    app.flush();
    app.tick(200);
    app.$http.get('/403').catch(() => (app.vm.problem = 'No'));
    app.flush();
    app.$http.get('/404').catch(noop);
    app.drain();
    expect(app.told()).toEqual([404]);
  });

  it('never touches the page for a call that succeeds', () => {
    const app = createPageApp({ rejectIf: noop, onReconnect: fail });
    const looks = [spyOn(document, 'querySelectorAll'), spyOn(window, 'getComputedStyle')];
    const outcome = outcomeOf(app.$http.get('/200'));
    app.flush();
    expect([outcome.value.status, app.timers(), looks.map((look) => look.calls.count())]).toEqual([
      200,
      [],
      [0, 0],
    ]);
  });

  for (const place of ['before', 'after']) {
    describe(`with an old interceptor ${place} ours`, () => {
      function start(responseError) {
        const app = createPageApp({}, { [place]: [() => ({ responseError: (r) => responseError(r, app) })] });
        return app;
      }

      it('neither toasts nor logs what that shows', () => {
        const app = start((r, { draw, $q }) => (draw('<p class="error">No</p>'), $q.reject(r.data)));
        app.$http.get('/500');
        app.drain();
        expect([app.told(), app.logged]).toEqual([[], []]);
      });

      it('tells of the outage that it chokes on, and logs its bug', () => {
        const app = start(({ data }) => data.message.trim());
        app.$http.get('/-1');
        app.drain();
        expect([app.told(), app.logged]).toEqual([[-1], [jasmine.any(TypeError)]]);
      });
    });
  }

  it('has looked before a transform runs, and before what follows rejectIf', () => {
    const app = createPageApp(
      { rejectIf: () => true },
      { before: [() => ({ responseError: (r) => (show(), throwing(r)()) })] },
    );
    const show = () => app.draw('<p class="error">No</p>');
    app.$http.get('/200');
    app.drain();
    const other = createPageApp();
    other.$http.get('/500', { transformResponse: show });
    other.drain();
    expect([app.told(), other.told()]).toEqual([[], []]);
  });

  describe("does not count onUnhandled's own toast", () => {
    const toasters = {
      'that is bound': ({ vm }, text) => vm.toasts.push(text),
      'that is translated': ({ vm }) => vm.toasts.push('Fehler'),
      'that reuses one box': ({ vm }, text) => (vm.problem = text),
      'that is drawn later': ({ vm, $timeout }) => $timeout(() => vm.toasts.push('Fehler'), 150),
      'that waits its turn': ({ vm, $timeout }, text) => $timeout(() => vm.toasts.push(text), 900),
      'that has two parts': ({ vm }, text) => vm.toasts.push('Sorry', text),
    };
    for (const [name, toast] of Object.entries(toasters)) {
      it(name, () => {
        for (const gap of [0, 200, 400, 450, 1000]) {
          const told = [];
          const app = createPageApp({
            onUnhandled: ({ status, message }) => (told.push(status), toast(app, message)),
          });
          app.$http.get('/500');
          app.flush();
          app.tick(gap);
          app.$http.get('/403');
          app.drain();
          app.root.remove();
          expect(told).withContext(`${gap} ms apart`).toEqual([500, 403]);
        }
      });
    }

    it('that has the same text, or moves up when another goes', () => {
      const app = createPageApp({
        onUnhandled: ({ message }) => app.vm.toasts.push(message),
        remindAfter: 0,
      });
      for (const url of ['/403', '/500', '/500']) {
        app.$http.get(url);
        app.drain();
        app.tick(5000);
      }
      app.$http.get('/404');
      app.flush();
      app.vm.toasts.shift();
      app.drain();
      expect(app.vm.toasts).toEqual(['Answer 500', 'Answer 500', 'Answer 404']);
    });

    it("but does count the app's late message for a failure that was waiting", () => {
      const app = createPageApp({ onUnhandled: ({ message }) => app.vm.toasts.push(message) });
      app.$http.get('/500');
      app.flush();
      app.tick(200);
      app.$http.get('/403').catch(() => app.$timeout(() => (app.vm.hasFailed = true), 300));
      app.drain();
      expect(app.vm.toasts).toEqual(['Answer 500']);
    });

    it("but does count the app's message just after it", () => {
      for (const toast of [noop, (app, text) => app.vm.toasts.push(text)]) {
        const told = [];
        const app = createPageApp({
          onUnhandled: ({ status, message }) => (told.push(status), toast(app, message)),
        });
        app.$http.get('/500');
        app.drain();
        app.$http.get('/403').catch(() => (app.vm.hasFailed = true));
        app.drain();
        app.root.remove();
        expect(told).toEqual([500]);
      }
    });
  });

  it('has defaults that a given value overrules', () => {
    const catching = (call) => call.catch(noop);
    expect(toldWhen(catching, { reportCaught: { status: 500 } })).toEqual([500]);

    const counts = [{}, { collapseWithin: 0 }].map((options) => {
      const app = createPageApp(options);
      ['/500/a', '/500/b'].forEach((url) => app.$http.get(url));
      app.drain();
      return app.toasts.length;
    });
    expect(counts).toEqual([1, 2]);

    const app = createPageApp({ includeWrapped: false });
    app.$http.get('/500').catch(throwing('wrapper'));
    app.drain();
    expect([app.told(), app.reasons()]).toEqual([[500], ['wrapper']]);
  });

  it('does not begin collapseWithin for a failure that is shown', () => {
    const app = createPageApp();
    app.$http.get('/-1/a').catch(() => (app.vm.problem = 'No'));
    app.drain();
    app.root.click();
    app.$http.get('/-1/b');
    app.drain();
    expect(app.told()).toEqual([-1]);
  });
});

describe('silentIf', () => {
  it('ends what matches as a silent call, and nothing else', () => {
    const seen = [];
    const app = createPageApp({
      silentIf: [
        { status: 401, url: '/401/account' },
        { status: 404, url: /\/users\// },
      ],
      onStatus: { 401: ({ url }) => seen.push(url) },
      collapseWithin: 0,
    });
    const outcome = outcomeOf(app.$http.get('/401/account?fresh=1'));
    ['/401/orders', '/404/users/7', '/404/orders/7', '/500/users/7'].forEach((url) => app.$http.get(url));
    app.drain();
    expect([outcome.reason.status, seen, app.told().sort(), app.logged]).toEqual([
      401,
      ['/401/orders'],
      [404, 500],
      [],
    ]);
  });

  it('has guard.silent obeyed when a request interceptor sets it', () => {
    const request = (config) => ({ ...config, guard: { silent: config.skipToast } });
    const app = createPageApp({}, { after: [() => ({ request })] });
    app.$http.get('/500', { skipToast: true });
    app.$http.get('/403');
    app.drain();
    expect([app.told(), app.logged]).toEqual([[403], []]);
  });
});
