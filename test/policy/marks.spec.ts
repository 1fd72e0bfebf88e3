import { createApp, isBefore16, noop, throwing } from '../support/app';
import { createHttpApp } from '../support/http';

function start(options = {}, settings = {}) {
  const app = createHttpApp(
    { reportCaught: () => true, includeWrapped: true, ...options },
    { modules: ['qGuard', 'ngResource'], ...settings },
  );
  app.serve('GET', /./, [500, { message: 'Down', details: {} }]);
  const told = () => (app.drain(), expect(app.logged).toEqual([]), app.toasts.map(({ url }) => url).sort());
  return Object.assign(app, { told, $resource: app.$injector.get('$resource') });
}

describe('$q.markHandled, in a callback for a failed call', () => {
  const givens = {
    nothing: noop,
    'the body': ({ data }) => data,
    'a part of the body': ({ data }) => data.details,
    'a text': ({ data }) => data.message,
    'a copy of the response': (response) => ({ ...response }),
  };
  for (const [name, pick] of Object.entries(givens)) {
    it(`marks that call alone when it is given ${name}`, () => {
      const { $http, $q, $resource, told } = start();
      const mark = (response) => void $q.markHandled(pick(response));
      $http.get('/caught').catch(mark);
      $http.get('/rethrown').catch((response) => (mark(response), $q.reject(response)));
      $resource('/resource').get(noop, mark);
      if (isBefore16) $http.get('/legacy').error((data) => mark({ data }));
      $http.get('/other').catch(noop);
      expect(told()).toEqual(['/other']);
    });

    it(`does so with no interceptor of ours, and in another interceptor, when it is given ${name}`, () => {
      const plain = createApp();
      const passOn = ($q) => (response) => ($q.markHandled(pick(response)), $q.reject(response));
      plain.$httpBackend.whenGET('/things').respond(500, { details: {} });
      plain.$http.get('/things').catch(passOn(plain.$q));
      plain.$httpBackend.flush();

      const app = start(
        { mapError: () => 'mapped' },
        { after: [['$q', ($q) => ({ responseError: passOn($q) })]] },
      );
      app.$http.get('/things');
      expect([plain.logged, app.told()]).toEqual([[], []]);
    });
  }

  for (const [name, mapError] of Object.entries({
    response: undefined,
    error: (error) => error,
    'mapped reason': () => ({}),
  })) {
    it(`marks another call alone when it is given that one's ${name}`, () => {
      const { $http, $q, told } = start({ mapError }, { configure: (guard) => guard.grace(10) });
      const first = $http.get('/first').catch((reason) => reason);
      first.then((reason) => $http.get('/second').catch(() => $q.markHandled(reason)));
      expect(told()).toEqual(['/second']);
    });
  }

  it('marks each call that is wrapped in one marked constant', () => {
    const { $http, $q, told } = start();
    const constant = {};
    for (const url of ['/first', '/second']) {
      $http.get(url).catch(() => $q.reject($q.markHandled(constant)));
      expect(told()).toEqual([]);
    }
  });
});

describe('the other inputs of a $q.all', () => {
  const allOf = ({ $q, $http }, config) =>
    $q.all([$http.get('/a', config), $http.get('/b'), $http.get('/c')]);
  /** One by one, as they would come from a server. */
  function toldBy(app) {
    app.digest();
    while (app.$http.pendingRequests.length) {
      const [first] = app.$http.pendingRequests;
      app.flush(1);
      expect(app.$http.pendingRequests).not.toContain(first);
    }
    return app.told();
  }

  const onPurpose = {
    markHandled: (all, $q) => all.catch($q.markHandled),
    'markHandled with nothing': (all, $q) => all.then(noop).catch(() => $q.markHandled()),
    'markHandled with a text': (all, $q) => all.catch(() => void $q.markHandled('shown')),
    'handled = true': (all) => all.catch((response) => (response.handled = true)),
    catchIf: (all) => all.catchIf({ status: 500 }, noop),
    optionalCatch: (all) => all.optionalCatch(),
    ifUnhandled: (all) => all.then(noop).ifUnhandled(noop),
    allSettled: (all, $q) => $q.allSettled([all]),
  };
  for (const [name, handle] of Object.entries(onPurpose)) {
    it(`are handled with it by ${name}, also in another $q.all or behind a silent call`, () => {
      const makers = [
        allOf,
        (app) => app.$q.all([app.$http.get('/d'), allOf(app)]),
        (app) => allOf(app, { guard: { silent: true } }),
      ];
      for (const make of makers) {
        const app = start();
        handle(make(app), app.$q);
        expect(toldBy(app)).toEqual([]);
      }
    });
  }

  it('are not handled by an ordinary catch, or by a catchIf that rethrows', () => {
    for (const handle of [(all) => all.catch(noop), (all, $q) => all.catchIf(Boolean, $q.reject)]) {
      const app = start();
      handle(allOf(app), app.$q);
      expect(toldBy(app)).toEqual(['/a', '/b', '/c']);
    }
  });

  it('are not handled by what was said of the first input alone', () => {
    const firsts = [
      ({ $http }) => $http.get('/a', { guard: { silent: true } }),
      ({ $http }) => $http.get('/a').optionalCatch(),
      ({ $http, $q }) => $http.get('/a').catch((reason) => $q.reject($q.markHandled(reason))),
    ];
    for (const first of firsts) {
      const app = start();
      app.$q.all([first(app), app.$q.delay(5).then(() => app.$http.get('/b'))]);
      expect(app.told()).toEqual(['/b']);
    }
  });
});

it('optionalCatch() on a chain quietens its side branches, as a catch does', () => {
  for (const reportCaught of [undefined, () => true]) {
    for (const end of [noop, (promise) => promise.catch(noop)]) {
      const { $http, $resource, told } = start({ reportCaught });
      const call = $http.get('/finally');
      call.finally(noop);
      for (const promise of [
        $resource('/query').query(noop).$promise,
        new ($resource('/get'))().$get(noop),
        call,
      ])
        end(promise.then(noop).optionalCatch());
      expect(told()).toEqual([]);
    }
  }
});

describe('caughtAt', () => {
  // None is a tail call, whose frame WebKit drops.
  const ways = {
    catch: function appCode({ $http }) {
      $http.get('/things').catch(noop);
    },
    then: function appCode({ $http }) {
      $http.get('/things').then(noop, noop);
    },
    '$q.when': function appCode({ $http, $q }) {
      $q.when($http.get('/things'), noop, noop);
    },
    'a class action': function appCode({ $resource }) {
      $resource('/things').get(noop, noop);
    },
    'an instance action': function appCode({ $resource }) {
      new ($resource('/things'))().$get(noop, noop);
    },
    ...(isBefore16 && {
      '.error()': function appCode({ $http }) {
        $http.get('/things').error(noop);
      },
    }),
  };
  for (const [name, attach] of Object.entries(ways)) {
    it(`begins at the app's own frame for ${name}`, () => {
      const stacks = [];
      const onUnhandled = (error, { caughtAt }) => stacks.push(caughtAt);
      const app = start({ onUnhandled }, { configure: (guard) => guard.traceOrigins(true) });
      attach(app);
      app.drain();
      expect(stacks.map((stack) => stack.replace(/^Error.*\n/, '').split('\n')[0])).toEqual([
        jasmine.stringContaining('appCode'),
      ]);
    });
  }
});

describe('includeWrapped takes for no wrapper', () => {
  it('an error of AngularJS', () => {
    const app = start({ reportCaught: undefined });
    app.$http.get('/things').catch(() => app.$injector.get('misspelt'));
    app.drain();
    expect([app.toasts, app.logged.map(String)]).toEqual([
      [],
      [jasmine.stringContaining('[$injector:unpr]')],
    ]);
  });

  it("the answer to another request, as in an app's own refresh", () => {
    const refreshing = ($q, $injector) => ({
      responseError: (response) =>
        response.status === 401
          ? $injector
              .get('$http')
              .post('/refresh')
              .then(fail, () => $q.reject(response))
          : $q.reject(response),
    });
    const seen = [];
    const app = start(
      {
        reportCaught: undefined,
        onStatus: { 401: ({ url }) => seen.push(url) },
        mapError: ({ status }) => `mapped ${status}`,
      },
      { after: [['$q', '$injector', refreshing]] },
    );
    app.serve('POST', '/refresh', 400);
    app.serve('POST', '/things', 401);
    app.$http.post('/things').catch((reason) => seen.push(reason));
    expect([app.told(), seen]).toEqual([[], ['/things', 'mapped 401']]);
  });

  const queues = {
    '$q.queue': ({ $q }) => $q.queue().add,
    'a queue that the app wrote'({ $q }) {
      const waiting = [];
      const next = () => waiting[0]?.();
      return (task) =>
        $q((resolve, reject) => {
          const finish = (reason) => [waiting.shift(), reject(reason), next()];
          if (waiting.push(() => $q.fcall(task).then(resolve, finish)) === 1) next();
        });
    },
  };
  for (const [name, create] of Object.entries(queues)) {
    it(`the next task of ${name}`, () => {
      for (const reject of [throwing('next'), ($q) => $q.reject('next')]) {
        const results = [0, 1].map((caught) => {
          const app = start({ reportCaught: { status: 503 } });
          const add = create(app);
          [add(() => app.$http.get('/things')), add(() => reject(app.$q))][caught].catch(noop);
          app.drain();
          return [app.toasts.length, app.reasons()];
        });
        expect(results).toEqual([
          [0, ['next']],
          [1, []],
        ]);
      }
    });
  }

  it('but still takes a copy of the response for one', () => {
    const app = start({ reportCaught: undefined });
    app.$http.get('/things').catch((response) => app.$q.reject({ ...response, data: 'mine' }));
    expect(app.told()).toEqual(['/things']);
  });
});

describe('an async function that is handed back to $q', () => {
  async function play(use, answers, reportCaught = { status: 500 }) {
    const app = createHttpApp({ reportCaught }, { configure: (guard) => guard.grace(0) });
    app.serve('GET', '/things', ...answers);
    use(app.$q, async () => await app.$http.get('/things'), app);
    for (let round = 0; round < 6; round++) {
      // The browser runs these between any two timers.
      for (let microtask = 0; microtask < 10; microtask++) await Promise.resolve();
      app.digest();
      if (app.$http.pendingRequests.length) app.flush();
      else app.tick(1000);
    }
    expect(app.logged).toEqual([]);
    return app.toasts.length;
  }

  const uses = {
    '$q.fcall': [1, 1, ($q, load) => $q.fcall(load)],
    then: [1, 1, ($q, load) => $q.when().then(load)],
    'a catch behind it': [1, 0, ($q, load) => $q.when(load()).catch(noop)],
    'a catchIf behind it': [0, 0, ($q, load) => $q.fcall(load).catchIf(Boolean, noop)],
    'optionalCatch behind it': [0, 0, ($q, load) => $q.fcall(load).optionalCatch()],
    'two that await one call': [
      1,
      1,
      ($q, load, { $http }) => {
        const call = $http.get('/things');
        [1, 2].forEach(() => $q.fcall(async () => await call));
      },
    ],
  };
  for (const [name, [forOutage, forRefusal, use]] of Object.entries(uses)) {
    it(`gives ${forOutage} and ${forRefusal} toasts through ${name}`, async () => {
      expect([await play(use, [500]), await play(use, [422])]).toEqual([forOutage, forRefusal]);
    });
  }

  it('has no attempt of $q.retry told but the last', async () => {
    const retry = ($q, load) => $q.retry(load, { retries: 1 });
    expect([await play(retry, [500, 200]), await play(retry, [500])]).toEqual([0, 1]);
  });
});
