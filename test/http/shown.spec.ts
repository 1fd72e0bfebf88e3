// Which message stands for which failure. page.spec.ts has the callers, and e2e/page.test.mjs the real widgets.
import { noop } from '../support/app';
import { createPageApp } from '../support/page';

describe('a message', () => {
  let app;
  beforeEach(() => spyOn(Date, 'now').and.returnValue(0));

  /** Whether a failure is toasted, if the page has `before`, and its callback replaces that by `after`. */
  function isToasted(before, after, url = '/500') {
    app = createPageApp();
    const box = app.root.appendChild(document.createElement('div'));
    box.innerHTML = before;
    app.$http.get(url).catch(() => (typeof after === 'string' ? (box.innerHTML = after) : after(box)));
    app.drain();
    app.root.remove();
    return app.toasts.length > 0;
  }
  const error = (text, style = '') => `<p class="error" style="${style}">${text}</p>`;
  const list = (...lines) => `<ul class="error">${lines.map((line) => `<li>${line}</li>`).join('')}</ul>`;
  const FAR = 'position: absolute; top: 3000px';
  const COVER = '<div style="position: fixed; inset: 0; background: #0008"></div>';
  const clearCover = (style = '') => `<div style="position: fixed; inset: 0; ${style}"></div>`;

  const noNews = {
    'in a list that is drawn again': [error('Overdue'), error('Overdue')],
    'that counts down': [error('Your session ends in 10 s'), error('Your session ends in 9 s')],
    'that loses a line': [list('First', 'Second'), list('Second')],
    'whose lines are sorted': [list('First', 'Second'), list('Second', 'First')],
    'that was only off the screen': [error('Older', FAR), (box) => (box.firstChild.style.top = '0')],
    'that was only covered': [error('Older') + COVER, (box) => box.lastChild.remove()],
  };
  for (const [name, change] of Object.entries(noNews))
    it(`is no news ${name}`, () => expect(isToasted(...change)).toBeTrue());

  const news = {
    'as a second one with the same text': [error('No'), error('No') + error('No')],
    'as one more line': [list('No'), list('No', 'No')],
    'when it was transparent': [error('No', 'opacity: 0'), (box) => (box.firstChild.style.opacity = 1)],
  };
  for (const [name, change] of Object.entries(news))
    it(`is news ${name}`, () => expect(isToasted(...change)).toBeFalse());

  const unseen = {
    'far below': error('No', FAR),
    'beside the screen': error('No', 'position: fixed; right: 100%'),
    'behind a backdrop': error('No') + COVER,
    'behind a backdrop, in an inert form': `<form inert>${error('No')}</form>${COVER}`,
    'behind a backdrop that lies under a clear one': error('No') + COVER + clearCover(),
    'behind a clear backdrop that blurs': error('No') + clearCover('backdrop-filter: blur(9px)'),
    'behind a shadow': error('No') + clearCover('box-shadow: inset 0 0 0 999px #000'),
    'behind a gradient': error('No') + clearCover('background: linear-gradient(red, blue)'),
    'behind a frame': `${error('No')}<iframe style="position: fixed; inset: 0; width: 100%; height: 100%"></iframe>`,
    'behind a mask that is a pseudo-element': `<style>#busy::after { content: ''; position: fixed; inset: 0; background: #fff }</style>
      <div id="busy">${error('No')}</div>`,
    'behind a backdrop, with pointer-events: none': error('No', 'pointer-events: none') + COVER,
    'in a collapsed panel': `<div style="height: 0; overflow: hidden">${error('No')}</div>`,
    'scrolled out of its box': `<div style="height: 20px; overflow: auto">${error('No', 'margin-top: 40px')}</div>`,
    'for screen readers alone': error('No', 'position: absolute; clip: rect(0, 0, 0, 0)'),
    'with display: contents, far below': `<div style="${FAR}">${error('No', 'display: contents')}</div>`,
  };
  for (const [name, html] of Object.entries(unseen))
    it(`cannot be seen ${name}`, () => expect(isToasted('', html)).toBeTrue());

  it('can be seen under a backdrop whose colour is clear', () => {
    for (const style of ['', 'background: rgba(33, 33, 33, 0)', 'background: oklch(0.5 0 0 / 0)'])
      expect(isToasted('', error('No') + clearCover(style))).toBeFalse();
  });

  it('can be seen in an inert form, which stays inert', () => {
    expect(isToasted('', `<div inert><form inert>${error('No')}</form></div>`)).toBeFalse();
    expect(app.root.querySelectorAll('[inert]').length).toBe(2);
  });

  it('cannot be seen through an older twin that can', () => {
    const addFar = (box) => box.insertAdjacentHTML('beforeend', error('No', FAR));
    expect(isToasted(error('No'), addFar)).toBeTrue();
  });

  const seen = {
    'with pointer-events: none': error('No', 'pointer-events: none'),
    'in a box with pointer-events: none': `<div style="pointer-events: none">${error('No')}</div>`,
    'with display: contents': error('No', 'display: contents'),
    'where it overflows a box that is covered': `<div style="position: relative; margin-top: 30px">
      <div class="error" style="height: 0; padding-top: 1px; line-height: 40px">No</div>
      <div style="position: absolute; inset: -2px 0 auto; height: 6px; background: gray"></div></div>`,
    'with children that float': '<div class="error"><b style="float: left">No</b></div>',
    'in part': error('No', 'position: fixed; margin: 0; top: -90px; height: 100px'),
    'beside what covers its middle': `${error('No')}<div style="position: fixed; inset: 0 20%"></div>`,
    'under something transparent': `${error('No')}<div style="position: fixed; inset: 0; opacity: 0"></div>`,
    'above a backdrop': COVER + error('No', 'position: fixed; top: 0'),
  };
  for (const [name, html] of Object.entries(seen))
    it(`can be seen ${name}`, () => expect(isToasted('', html)).toBeFalse());

  it('is left as it was by the hit test', () => {
    const html = '<div style="pointer-events: none"><p class="error">No</p></div>';
    isToasted('', html);
    expect(app.root.lastChild.innerHTML).toBe(html);
  });

  for (const style of ['opacity: 0', FAR]) {
    it(`with ${style} gets a second in all to come in`, () => {
      const comingIn = (time) => (box) => {
        box.innerHTML = error('No', style);
        app.$timeout(() => box.firstChild.removeAttribute('style'), time);
      };
      expect([999, 1001].map((time) => isToasted('', comingIn(time)))).toEqual([false, true]);
    });
  }

  const older = {
    'is taken': false,
    'Email is taken.': false,
    'is taken (email)': false,
    'This name is taken.': true,
    'Voicemail is taken.': true,
  };
  for (const [text, expected] of Object.entries(older))
    it(`"${text}" is ${expected ? 'not ' : ''}the error "is taken" of email`, () =>
      expect(isToasted(error(text), noop, '/422')).toBe(expected));

  it("that holds the server's text has to be seen too", () =>
    expect(['', FAR].map((style) => isToasted(error('Answer 500', style), noop))).toEqual([false, true]));

  describe('that quotes a failure', () => {
    const showErrors = ({ data }) => (app.vm.errors = data.errors);

    for (const gap of [-100, 0, 10]) {
      it(`does not stand for one of another status that comes ${gap} ms later`, () => {
        app = createPageApp();
        const calls = [
          () => app.$http.get('/422').catch((response) => app.$timeout(() => showErrors(response), 50)),
          () => app.$http.get('/500').catch(noop),
        ];
        for (const call of gap < 0 ? calls.reverse() : calls) {
          call();
          app.flush();
          app.tick(Math.abs(gap));
        }
        app.drain();
        expect(app.told()).toEqual([500]);
      });
    }

    it('does not do so either if that failure was handled on purpose', () => {
      app = createPageApp();
      app.$http.get('/500');
      app.$http.get('/422').catchIf({ status: 422 }, showErrors);
      app.drain();
      expect(app.told()).toEqual([500]);
    });

    it('stands for one of the same status', () => {
      app = createPageApp();
      app.serve('PUT', '/other', [422, { message: 'Too late' }]);
      app.$http.put('/other');
      app.$http.get('/422').catch(showErrors);
      app.drain();
      expect(app.told()).toEqual([]);
    });

    for (const urls of [
      ['/422', '/500'],
      ['/500', '/422'],
    ]) {
      it(`stands for the other inputs of $q.all([${urls}])`, () => {
        app = createPageApp();
        const calls = urls.map((url) => app.$http.get(url));
        calls[urls.indexOf('/422')].catch(showErrors);
        app.$q.all(calls);
        app.drain();
        expect([app.told(), app.logged]).toEqual([[], []]);
      });
    }
  });

  describe('that onUnhandled draws', () => {
    function start(toast) {
      const told = [];
      app = createPageApp({ onUnhandled: (error) => (told.push(error.status), toast(error)) });
      return told;
    }
    function fail(url, callback = noop) {
      app.$http.get(url).catch(callback);
      app.flush();
    }

    for (const delay of [700, 5000, 60000]) {
      for (const [name, textOf] of Object.entries({ translated: () => 'Fehler', plain: (text) => text })) {
        it(`${name}, ${delay} ms late, stands for no other failure`, () => {
          const told = start(({ message }) => app.$timeout(() => app.vm.toasts.push(textOf(message)), delay));
          fail('/500');
          [400, delay - 100].forEach(app.tick);
          fail('/403');
          app.drain();
          expect(told).toEqual([500, 403]);
        });
      }
    }

    it('is known by its text when no promise or $timeout leads to it', () => {
      const queued = [];
      const told = start(({ message }) => queued.push(message));
      fail('/500');
      [400, 60000].forEach(app.tick);
      fail('/403');
      app.tick(100);
      app.vm.toasts.push(queued[0]);
      app.drain();
      expect(told).toEqual([500, 403]);
    });

    it("late does not take the app's message along", () => {
      const told = start(() => app.$timeout(() => app.vm.toasts.push('Fehler'), 5000));
      fail('/500');
      [400, 4900].forEach(app.tick);
      fail('/403', () => (app.vm.hasFailed = true));
      app.drain();
      expect(told).toEqual([500]);
    });

    it("elsewhere does not claim the app's later message with the same text", () => {
      const told = start(noop);
      fail('/500');
      [400, 5000].forEach(app.tick);
      fail('/500/a', ({ data }) => app.$timeout(() => (app.vm.problem = data.message), 100));
      app.tick(100);
      fail('/500/b');
      app.drain();
      expect(told).toEqual([500]);
    });

    it('leaves its box to the app', () => {
      const told = start(({ message }) => (app.vm.problem = message));
      fail('/500');
      app.drain();
      fail('/403', ({ data }) => (app.vm.problem = data.message));
      app.drain();
      fail('/404', () => (app.vm.problem = 'Gone'));
      app.drain();
      expect(told).toEqual([500]);
    });
  });
});

describe('with shownIn', () => {
  let app;
  beforeEach(() => spyOn(Date, 'now').and.returnValue(0));

  it('a message that appears during a renewal does not stand for the call', () => {
    app = createPageApp({ reauthenticate: () => app.$q.delay(1500).then(() => app.$q.reject()) });
    app.$http.get('/401').catch(noop);
    app.flush();
    app.vm.problem = 'The name is required.';
    app.drain();
    expect(app.told()).toEqual([401]);
  });

  it("nor does one that appears while the app's own interceptor keeps the failure", () => {
    const keep = [
      '$q',
      ($q) => ({ responseError: (reason) => $q.delay(1500).then(() => $q.reject(reason)) }),
    ];
    app = createPageApp({}, { after: [keep] });
    app.$http.get('/401').catch(noop);
    app.flush();
    app.vm.problem = 'The name is required.';
    app.drain();
    expect(app.told()).toEqual([401]);
  });

  it('what an interceptor has shown at the answer does', () => {
    const show = (reason) => ((app.vm.problem = 'Your session has expired.'), app.$q.reject(reason));
    const reauthenticate = () => app.$q.delay(1500).then(() => app.$q.reject());
    app = createPageApp({ reauthenticate }, { after: [() => ({ responseError: show })] });
    app.$http.get('/401').catch(noop);
    app.drain();
    expect(app.told()).toEqual([]);
  });

  it('a form with many empty places for messages gets a fresh look for each failure', () => {
    app = createPageApp({ silentIf: { status: 404 } });
    app.draw('<span class="error"></span>'.repeat(100));
    Array.from({ length: 12 }, () => app.$http.get('/404'));
    app.flush();
    app.vm.problem = 'The name is required.';
    app.tick(300);
    app.$http.get('/500').catch(noop);
    app.drain();
    expect(app.told()).toEqual([500]);
  });

  it('what the caller shows after that renewal does', () => {
    app = createPageApp({ reauthenticate: () => app.$q.delay(1500).then(() => app.$q.reject()) });
    app.$http.get('/401').catch(() => (app.vm.problem = 'Not saved.'));
    app.drain();
    expect(app.told()).toEqual([]);
  });

  describe('a form that keeps its own wording', () => {
    let answer;
    function save(next = [409, { message: 'Used up' }], id = 1) {
      answer = next;
      document.body.click();
      app.$http.put('/coupon', { id }).catch(() => (app.vm.hasFailed = true));
      app.drain();
    }
    beforeEach(() => {
      app = createPageApp();
      app.serve('PUT', '/coupon', () => answer);
      save();
    });

    const between = {
      'at the second and third Save': [0, () => save()],
      'after it has drawn that again': [0, () => app.root.append(app.root.querySelector('[ng-show]'))],
      'for another message, and for the first one after that': [2, () => save([409, { message: 'Expired' }])],
      'for another status, and for the first one after that': [2, () => save([500, { message: 'Used up' }])],
      'for another row, but not for the first one after that': [1, () => save(undefined, 2)],
      'after a success': [1, () => save(200)],
      'once that is out of view': [1, () => (app.root.style.cssText = 'position: absolute; top: 3000px')],
    };
    for (const [name, [count, act]] of Object.entries(between)) {
      it(`gets ${count} toasts ${name}`, () => {
        act();
        save();
        expect(app.toasts.length).toBe(count);
      });
    }
  });

  describe('a flood of failures', () => {
    function failRows(count) {
      app = createPageApp();
      const search = spyOn(document, 'querySelectorAll').and.callThrough();
      for (let row = 0; row < count; row++) {
        app.$http
          .get(`/500?row=${row}`)
          .catch(() => app.draw('<b class="error" style="position: fixed; top: 0">No</b>'));
        app.flush();
      }
      app.drain();
      return search.calls.allArgs().filter(([selector]) => selector === '.error').length;
    }

    it('shares its looks at the page, and still finds the messages', () => {
      expect(failRows(200)).toBeLessThan(60);
      expect(app.told()).toEqual([]);
    });

    it('does not hide a failure that comes after it', () => {
      failRows(200);
      app.$http.get('/403').catch(noop);
      app.drain();
      expect(app.told()).toEqual([403]);
    });
  });
});
