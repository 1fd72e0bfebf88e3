import { noop, throwing } from '../support/app';
import { createHttpApp } from '../support/http';

describe('the label on work that a report starts', () => {
  beforeEach(() => {
    spyOn(Date, 'now').and.returnValue(0);
    spyOn(console, 'error');
  });

  /** Each makes an app in which a failed POST to /log leads to `react`. */
  const routes = {
    $exceptionHandler: (react) => createHttpApp({ onUnhandled: undefined }, { onException: react }),
    'a listener'(react) {
      const app = createHttpApp({ onUnhandled: undefined });
      app.$q.onUnhandled(react);
      return app;
    },
    onUnhandled: (react) => createHttpApp({ onUnhandled: react }),
    onStatus: (react) => createHttpApp({ onStatus: { 401: react } }),
    'a decorated $log.error'(react) {
      const app = createHttpApp(
        { onUnhandled: undefined },
        { onException: (error) => app.$log.error(error) },
      );
      app.$log.error = react;
      return app;
    },
  };

  for (const [route, create] of Object.entries(routes)) {
    describe(`through ${route}`, () => {
      function requestsOfLoop(send, answer = noop) {
        const post = () => app.requests.length < 500 && app.$http.post('/log');
        const app = create(() => void send(app, post));
        app.serve('POST', '/log', () => (answer(), 401));
        post();
        app.drain();
        return app.requests.length;
      }
      const takeTwoSeconds = () => Date.now.and.returnValue(Date.now() + 2000);

      it('ends a quick loop within five requests, however slow the server is', () => {
        expect(requestsOfLoop((app, post) => post())).toBeLessThanOrEqual(3);
        expect(requestsOfLoop((app, post) => app.$timeout(post, 900))).toBeLessThanOrEqual(3);
        expect(requestsOfLoop((app, post) => post(), takeTwoSeconds)).toBeLessThanOrEqual(3);
      });

      it('ends a slow loop within about ten', () => {
        for (const send of [
          (app, post) => app.$timeout(post, 1500),
          (app, post) => app.$q.delay(1500).then(post),
        ]) {
          const count = requestsOfLoop(send);
          expect([count > 5, count <= 12]).toEqual([true, true]);
        }
      });

      it('ends a slow loop that forks', () => {
        const count = requestsOfLoop((app, post) => [1500, 1600].map((time) => app.$timeout(post, time)));
        expect(count).toBeLessThan(100);
      });
    });
  }

  describe('ends a quick loop', () => {
    const during = (type, work) => {
      const target = document.createElement('p');
      target.addEventListener(type, work);
      target.dispatchEvent(new Event(type));
    };
    const ways = {
      'whose rounds all run within one click': (app) => during('click', app.drain),
      'that has begun in a click': (app) => (during('click', () => app.flush(1)), app.drain()),
      'whose answers come in events, as those of an XHR do'(app) {
        for (app.digest(); app.$http.pendingRequests.length;) during('load', () => app.flush(1));
      },
    };
    for (const [name, run] of Object.entries(ways)) {
      it(name, () => {
        const post = () => app.requests.length < 50 && app.$http.post('/log');
        const app = createHttpApp({ onUnhandled: () => void app.$http.get('/token').then(post) });
        app.serve('GET', '/token', 200);
        app.serve('POST', '/log', 500);
        post();
        run(app);
        expect(app.requests.map(({ url }) => url)).toEqual(['/log', '/token', '/log']);
      });
    }
  });

  it('ends a loop in which a listener subscribes to the failure that it hears of', () => {
    const app = createHttpApp();
    let reports = 0;
    app.$q.onUnhandled(({ promise }) => void (++reports < 50 && promise.then(noop)));
    app.$q.reject('no');
    app.drain();
    expect(reports).toBe(1);
  });

  it('ends a loop through a hook that throws for every call', () => {
    const app = createHttpApp(
      { onSuccess: throwing('hook') },
      { onException: () => app.requests.length < 100 && app.$http.post('/log') },
    );
    app.serve('POST', '/log', 200);
    app.$http.post('/log');
    app.drain();
    expect([app.requests.length, app.reasons(), app.$log.error.logs.length]).toEqual([2, ['hook'], 1]);
  });

  describe('with a "Try again" dialog', () => {
    function dialogsAfter(answers, answer) {
      const dialogs = [];
      const app = createHttpApp({
        onUnhandled(error) {
          dialogs.push(app.$q.defer());
          dialogs
            .at(-1)
            .promise.then(() => app.$http(error.response.config))
            .then(noop);
        },
      });
      app.serve('GET', '/things', 500);
      app.$http.get('/things');
      app.drain();
      for (let round = 0; round < answers; round++) {
        answer(app, () => app.$rootScope.$apply(() => dialogs.at(-1).resolve()));
        app.drain();
      }
      return dialogs.length;
    }

    it('opens it again when the retry comes after a second', () => {
      expect(dialogsAfter(5, (app, retry) => [app.tick(1001), retry()])).toBe(6);
    });

    it('opens it nine times more, and no more, while no click comes between', () => {
      expect(dialogsAfter(30, (app, retry) => [app.tick(1001), retry()])).toBe(10);
    });

    it('opens it again at every click, however soon and however often', () => {
      const click = (app, retry) =>
        Object.assign(document.createElement('button'), { onclick: retry }).click();
      expect(dialogsAfter(30, click)).toBe(31);
    });
  });

  for (const route of ['onUnhandled', '$exceptionHandler']) {
    it(`leaves the page that ${route} goes to guarded like any other`, () => {
      const onExpiry = jasmine.createSpy();
      const bug = new TypeError('bug');
      let isOpen = false;
      function openPage() {
        if (isOpen) return;
        isOpen = true;
        app.$q.poll(() => app.$http.get('/status'), { interval: 600, cancelOn: app.$rootScope });
        app.$q.delay(2000).then(throwing(bug));
      }
      const app = createHttpApp(
        { onStatus: { 401: onExpiry }, onUnhandled: route === 'onUnhandled' ? openPage : undefined },
        { onException: openPage },
      );
      app.serve('GET', '/things', 500);
      app.serve('GET', '/status', 200, 200, 401);
      app.$http.get('/things');
      app.drain();
      expect([onExpiry.calls.count(), app.logged.at(-1), app.$log.error.logs]).toEqual([1, bug, []]);
    });
  }

  it('guards at once the page that onStatus goes to', () => {
    const app = createHttpApp({ onStatus: { 401: () => app.$http.get('/500') } });
    [401, 500].forEach((status) => app.serve('GET', `/${status}`, status));
    app.$http.get('/401');
    app.drain();
    expect(app.toasts.map(({ status }) => status)).toEqual([500]);
  });
});
