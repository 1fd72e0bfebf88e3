import { outcomeOf, throwing } from '../support/app';
import { createInspectedApp } from '../support/inspected-app';

describe('the inspector breaks no app', () => {
  for (const name of ['NodeFilter', 'Element', 'HTMLElement', 'CSS', 'performance', 'TextEncoder']) {
    it(`that has a global of its own called ${name}`, () => {
      const app = createInspectedApp({ shownIn: undefined });
      const browsersOwn = Object.getOwnPropertyDescriptor(window, name);
      Object.defineProperty(window, name, { value: {}, configurable: true });
      try {
        app.inspector.fail({}, { status: 409, data: 'Zu sp\u00e4t' });
        app.$http
          .get('/200', { responseType: 'arraybuffer' })
          .catch(({ data }) => app.draw(`<p class="own-error">${new TextDecoder().decode(data)}</p>`));
        app.tick();
        expect(app.last().suggestions).toEqual([{ text: 'Zu sp\u00e4t', selector: '.own-error' }]);
      } finally {
        Object.defineProperty(window, name, browsersOwn);
      }
    });
  }

  const bug = new Error('bug');
  const FAULTS = {
    'in front of $httpBackend': (app) =>
      spyOn(app.$injector.get('$templateCache'), 'get').and.callFake(throwing(bug)),
    'as it reads the page': () => spyOn(document, 'createTreeWalker').and.callFake(throwing(bug)),
    'as it records a failure': () => spyOn(window, 'queueMicrotask').and.callFake(throwing(bug)),
  };
  for (const [name, sabotage] of Object.entries(FAULTS)) {
    it(`when it throws ${name}`, () => {
      const app = createInspectedApp({ shownIn: undefined });
      const print = spyOn(console, 'error');
      const spy = sabotage(app);
      const outcome = outcomeOf(app.$http.get('/500'));
      app.flush();
      spy.and.callThrough();
      expect([outcome.reason.status, app.logged]).toEqual([500, []]);
      expect(print).toHaveBeenCalledWith(bug);
    });
  }
});
