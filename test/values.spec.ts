// Apps clone, copy, merge, compare and serialise whatever they hold. Each must end as it does on stock AngularJS.
import jQuery from 'jquery';
import { createApp, noop, outcomeOf } from './support/app';
import { createHttpApp } from './support/http';

const VALUES = {
  'a fulfilled promise': ({ $q }) => $q.when({ id: 7 }),
  'a rejected promise': ({ $q }) => settled($q.reject('refused').then(noop)),
  'a pending promise': ({ $q }) => $q.defer().promise,
  'a promise that waits for another': ({ $q }) => $q.when($q.defer().promise),
  'a response': (app) => answered(app, app.$http.get('/200')).value,
  'a failed response': (app) => answered(app, app.$http.get('/500')).reason,
  'the config of a response': (app) => answered(app, app.$http.get('/500')).reason.config,
  'a loaded resource': (app) => loaded(app, 'get', '/200'),
  'a loaded list of resources': (app) => loaded(app, 'query', '/list'),
};

const forInCopy = (value) => jQuery.extend({}, value);
const USES = {
  structuredClone: (value) => structuredClone(value),
  'angular.copy': (value) => angular.copy(value),
  'angular.extend': (value) => angular.extend({}, value),
  'angular.merge': (value) => (angular.merge ?? angular.extend)({}, value),
  'jQuery.extend': forInCopy,
  'a deep jQuery.extend': (value) => jQuery.extend(true, {}, value),
  spreading: (value) => ({ ...value }),
  'angular.equals': (value) => angular.equals(value, angular.copy(value)),
  'angular.toJson': (value) => angular.toJson(value),
  'JSON.stringify': (value) =>
    JSON.stringify(value, (key, part) => (BOOKKEEPING.test(key) ? undefined : part)),
};

/** The fields that $q has for its own needs. */
const BOOKKEEPING = /^(pending|processScheduled|pur)$/;

function settled(promise) {
  promise.catch(noop);
  return promise;
}

function answered(app, promise) {
  const outcome = outcomeOf(promise);
  app.$httpBackend.flush();
  return outcome;
}

function loaded(app, action, url) {
  const resource = app.$injector.get('$resource')(url)[action]();
  app.$httpBackend.flush();
  return resource;
}

/** What the app can see of a result: its data, and what it gives if it is a promise or has one. */
function outcomeOfUse(app, make, use) {
  app.$httpBackend.whenGET('/200').respond({ id: 7 });
  app.$httpBackend.whenGET('/list').respond([{ id: 7 }]);
  app.$httpBackend.whenGET('/500').respond(500, { message: 'Down' });
  const value = make(app);
  app.digest();
  try {
    const result = use(value);
    const promise = result.$promise ?? result;
    const outcome = promise.then && outcomeOf(promise);
    app.digest();
    return [
      angular.toJson(result),
      angular.toJson(outcome),
      Object.keys(result).filter((key) => /qGuard/.test(key)),
    ];
  } catch (error) {
    return error.name;
  }
}

for (const [what, make] of Object.entries(VALUES)) {
  describe(what, () => {
    for (const [name, use] of Object.entries(USES)) {
      it(`takes ${name} as on stock AngularJS`, () => {
        const modules = ['ngResource', 'qGuard'];
        const apps = [
          createApp({ modules: ['ngResource'] }),
          createApp({ modules, configure: (guard) => guard.traceOrigins(true) }),
          createHttpApp({ includeWrapped: true, retry: { statuses: [] }, onReconnect: noop }, { modules }),
        ];
        const [stock, ...guarded] = apps.map((app) => outcomeOfUse(app, make, use));
        expect(guarded).toEqual([stock, stock]);
      });
    }
  });
}
