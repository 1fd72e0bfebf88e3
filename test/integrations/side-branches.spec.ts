import cacheSource from 'angular-cache/dist/angular-cache.js?source';
import bootstrapSource from 'angular-ui-bootstrap/dist/ui-bootstrap-tpls.js?source';
import oldBootstrapSource from 'angular-ui-bootstrap-0.14/ui-bootstrap-tpls.js?source';
import { allTextOf, noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';
import { load } from '../support/libraries';

describe("a library's own side branch", () => {
  load(cacheSource);
  load(angular.version.minor > 3 ? bootstrapSource : oldBootstrapSource);

  // Its names are shared by all injectors.
  let caches = 0;
  const calls = {
    '$save with a success callback': (get) => new (get('$resource')('/things'))().$save(noop),
    'a class action with a success callback': (get) => get('$resource')('/things').query(noop).$promise,
    'a modal whose resolve fails': (get) =>
      get('$uibModal').open({ template: '<p></p>', resolve: { data: [() => get('$http').get('/things')] } })
        .result,
    'a request in angular-cache': (get) =>
      get('$http').get('/things', {
        cache: get('CacheFactory')(`cache ${caches++}`, { storeOnResolve: true }),
      }),
  };
  for (const [name, call] of Object.entries(calls)) {
    it(`is quiet if the caller of ${name} catches, and gives one toast if not`, () => {
      const counts = [outcomeOf, noop, (promise) => promise.then(noop)].map((use) => {
        const app = createHttpApp({}, { modules: ['qGuard', 'ngResource', 'ui.bootstrap', 'angular-cache'] });
        ['GET', 'POST'].forEach((method) => app.serve(method, '/things', 500));
        use(call(app.$injector.get));
        app.drain();
        expect(app.logged).toEqual([]);
        return app.toasts.length;
      });
      expect(counts).toEqual([0, 1, 1]);
    });
  }
});

describe('$resource', () => {
  function start(options, actions = {}) {
    const app = createHttpApp(options, { modules: ['qGuard', 'ngResource'] });
    app.serve('POST', '/users', [422, 'Taken by another']);
    app.serve('GET', '/users', [200, {}]);
    return Object.assign(app, { User: app.$injector.get('$resource')('/users', {}, actions) });
  }

  it('reports a bug in the success callback', () => {
    const app = start();
    const bug = new TypeError('bug');
    app.User.get(throwing(bug));
    app.drain();
    expect(app.logged).toEqual([bug]);
  });

  for (const mapped of ['invalid', null, Object.freeze({ code: 7 })]) {
    it(`gives ${JSON.stringify(mapped)} from mapError to a catch, a callback and an interceptor`, () => {
      const seen = [];
      const note = (reason) => void seen.push(reason);
      const actions = { send: { method: 'POST', interceptor: { responseError: note } } };
      const app = start({ mapError: () => mapped }, actions);
      new app.User().$save().catch(note);
      app.User.save({}, noop, note);
      app.User.send({});
      app.drain();
      expect([seen, app.toasts, app.logged]).toEqual([[mapped, mapped, mapped], [], []]);
      expect(actions).toEqual({ send: { method: 'POST', interceptor: { responseError: note } } });

      app.User.save({}, noop);
      app.drain();
      expect([app.toasts.length, app.logged]).toEqual([1, []]);
    });
  }

  it('does not write the request into the JSON of an HttpError', () => {
    const app = start({ mapError: (error) => error });
    const outcome = outcomeOf(new app.User({ password: 'SECRET' }).$save());
    app.drain();
    expect(outcome.reason).toBeInstanceOf(app.$q.HttpError);
    expect(allTextOf(outcome.reason)).not.toContain('SECRET');
    expect(Object.keys(outcome.reason.response.config).filter((key) => key.includes('qGuard'))).toEqual([]);
  });

  it('takes an error callback as an ordinary catch, unless it wraps the failure', () => {
    const counts = [{ status: 422 }, { status: 500 }].map((reportCaught) => {
      const app = start({ reportCaught, includeWrapped: true });
      app.User.save({}, noop, noop);
      app.$q((resolve, reject) => app.User.save({}, resolve, ({ data }) => reject(data)));
      app.drain();
      return app.toasts.length;
    });
    expect(counts).toEqual([2, 1]);
  });

  it('gives the stack of the code that called the action', () => {
    const app = start();
    // With void it is no tail call, whose frame WebKit drops.
    const saveProfile = () => void new app.User().$save();
    saveProfile();
    app.drain();
    expect(app.toasts[0].stack).toContain('saveProfile');
  });
});
