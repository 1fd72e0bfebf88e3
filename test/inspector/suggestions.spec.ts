import { noop } from '../support/app';
import { createInspectedApp } from '../support/inspected-app';

const NO_PAGE = { shownIn: undefined };

describe("the inspector's suggestions", () => {
  // The inspector rations its looks at the page by the time of an event, which would run faster on a slow machine.
  beforeEach(() => spyOnProperty(Event.prototype, 'timeStamp').and.returnValue(0));

  function suggestionsAfter(app, onFailure, url = '/500') {
    app.$http.get(url).catch(onFailure);
    app.drain();
    return app.last().suggestions;
  }

  // What the page has before, what appears, and the selector that a person would write for it.
  const SELECTORS = [
    [
      '<p class="alert alert-info">Tip</p>',
      '<p class="ng-scope alert alert-danger fade in">No</p>',
      '.alert-danger',
    ],
    ['', '<div id="save-error" class="box"><b>No</b></div>', '#save-error'],
    ['<p class="failed">Order 7</p>', '<p class="message failed">No</p>', '.message.failed'],
    [
      '<p class="failed">Order 7</p>',
      '<form class="login"><p class="failed">No</p></form>',
      '.login .failed',
    ],
    ['', '<div class="toast toast-error"><div class="toast-message">No</div></div>', '.toast-error'],
    ['<p class="note" hidden>Saved</p>', '<div class="editor"><p class="note">No</p></div>', '.editor .note'],
    ['', '<md-toast class="ng-scope md-bottom _md"><span>No</span></md-toast>', 'md-toast'],
    ['', '<div class="default col-md-6 item-12"><p role="alert">No</p></div>', '[role=alert]'],
    ['', '<p class="pull-left first-name-error">No</p>', '.first-name-error'],
    ['', '<my:error-box>No</my:error-box>', 'my\\:error-box'],
    ['', '<p class="w/error.big">No</p>', '.w\\/error\\.big'],
    ['', '<p class="form:error">No</p>', '.form\\:error'],
    ['', '<p class="contents-error" style="display: contents">No</p>', '.contents-error'],
  ];
  for (const [before, message, selector] of SELECTORS) {
    it(`gives ${selector}`, () => {
      const app = createInspectedApp(NO_PAGE);
      app.draw(before);
      expect(suggestionsAfter(app, () => app.draw(message))).toEqual([{ text: 'No', selector }]);
    });
  }

  it("narrows a field's group to its message", () => {
    const app = createInspectedApp(NO_PAGE);
    app.draw('<div class="group"><label>Email</label><p class="help-block"></p></div>');
    const [{ selector }] = suggestionsAfter(app, () => {
      app.root.querySelector('.group').classList.add('has-error');
      app.root.querySelector('.help-block').textContent = 'is taken';
    });
    expect(selector).toBe('.has-error .help-block');
  });

  it('finds a static text that ng-show reveals', () => {
    const app = createInspectedApp(NO_PAGE);
    expect(suggestionsAfter(app, () => (app.vm.hasFailed = true))).toEqual([
      { text: 'Not saved', selector: '.error' },
    ]);
  });

  it('puts the likeliest first, and leaves out what is drawn again or counts down', () => {
    const app = createInspectedApp(NO_PAGE);
    app.draw('<div class="list"><p>Row</p></div><p class="clock">59 s</p>');
    const suggestions = suggestionsAfter(app, () => {
      app.root.querySelector('.list').innerHTML = '<p>Row</p>';
      app.root.querySelector('.clock').textContent = '58 s';
      app.draw(
        '<h2 class="title">Orders</h2><p class="hint">Could not save</p><p class="status">Answer 500</p>',
      );
    });
    expect(suggestions.map(({ selector }) => selector)).toEqual(['.status', '.hint', '.title']);
  });

  it('leaves out what is in shownIn, even if it gets there late', () => {
    const app = createInspectedApp();
    app.$http.get('/500').catch(() => app.draw('<p class="box">Not loaded</p>'));
    app.flush();
    expect(app.last().suggestions.length).toBe(1);
    app.root.querySelector('.box').classList.add('error');
    app.drain();
    expect(app.last().suggestions).toEqual([]);
  });

  it('stops a second after the failure', () => {
    const app = createInspectedApp(NO_PAGE);
    suggestionsAfter(app, noop);
    app.tick(1000);
    app.inspector.failures();
    app.draw('<p class="late-error">Unrelated</p>');
    expect(app.last().suggestions).toEqual([]);
  });

  const TOASTS = {
    'at once, in its own words': (app) => app.draw('<p class="toast-error">Oh dear</p>'),
    'by a binding': (app) => app.vm.toasts.push('Oh dear'),
    'late, with a title': (app, { message }) =>
      app.$timeout(() => app.draw(`<div class="toast-error"><b>Error</b><p>${message}</p></div>`), 200),
    'late, and translated': (app) => app.$timeout(() => app.draw('<p class="toast-error">Fehler</p>'), 200),
  };
  for (const [name, toast] of Object.entries(TOASTS)) {
    for (const shownIn of [undefined, '.unused']) {
      it(`leaves out our toast, drawn ${name}, with shownIn ${shownIn}`, () => {
        const app = createInspectedApp({ shownIn, onUnhandled: (error) => toast(app, error) });
        const suggestions = suggestionsAfter(app, (response) => {
          app.draw(`<p class="own-error">${response.data.message}</p>`);
          return app.$q.reject(response);
        });
        expect(app.outcomes()).toEqual(['told']);
        expect(suggestions).toEqual([{ text: 'Answer 500', selector: '.own-error' }]);
      });
    }
  }

  for (const [name, textOf] of Object.entries({
    'with the same words': ({ message }) => message,
    translated: ({ url }) => `Fehler bei ${url}`,
  })) {
    it(`leaves out our toasts for calls that fail together, drawn one by one, ${name}`, () => {
      let count = 0;
      const onUnhandled = (error) =>
        app.$timeout(() => app.draw(`<p class="toast-error">${textOf(error)}</p>`), 100 * ++count);
      const app = createInspectedApp({ ...NO_PAGE, collapseWithin: 0, onUnhandled });
      ['a', 'b', 'c'].forEach((name) => app.$http.get(`/500/${name}`));
      app.flush();
      for (let step = 0; step < 4; step++) {
        expect(app.inspector.failures().flatMap(({ suggestions }) => suggestions)).toEqual([]);
        app.tick(100);
      }
      expect(app.root.querySelectorAll('.toast-error').length).toBe(3);
    });
  }

  it("leaves out our toast that is drawn in the digest of another call's answer", () => {
    const waiting = [];
    const app = createInspectedApp({ ...NO_PAGE, onUnhandled: ({ message }) => waiting.push(message) });
    app.$http.get('/500');
    app.flush();
    suggestionsAfter(app, () => app.draw(`<p class="toast-error">${waiting[0]}</p>`), '/404');
    expect(app.inspector.failures().map(({ suggestions }) => suggestions)).toEqual([[], []]);
  });

  it('leaves out our toast that fades in just as another call fails', () => {
    const onUnhandled = () => app.draw('<p class="toast-error" style="opacity: 0">Oh dear</p>');
    const app = createInspectedApp({ ...NO_PAGE, onUnhandled });
    app.$http.get('/500');
    app.flush();
    expect(suggestionsAfter(app, () => (app.root.lastChild.style.opacity = 1), '/404')).toEqual([]);
  });

  it("finds the app's dialog that opens after our toast, with the same text", async () => {
    const app = createInspectedApp({ ...NO_PAGE, onUnhandled: ({ message }) => app.vm.toasts.push(message) });
    app.$http.get('/500');
    app.flush();
    await Promise.resolve();
    app.draw('<p class="modal-error">Answer 500</p>');
    expect(app.last().suggestions).toEqual([{ text: 'Answer 500', selector: '.modal-error' }]);
  });
});
