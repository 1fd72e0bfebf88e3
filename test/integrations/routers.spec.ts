import router03 from 'angular-ui-router-0.3/release/angular-ui-router.js?source';
import router04 from 'angular-ui-router-0.4/release/angular-ui-router.js?source';
import router1 from '@uirouter/angularjs/release/angular-ui-router.min.js?source';
import { allTextOf, createApp, noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';
import { injecting, load } from '../support/libraries';

const bug = new TypeError('bug');
const get = ($http, url) => $http.get(url, { headers: { Authorization: 'SECRET' } });

const PAGES = {
  fine: { data: [noop] },
  down: { data: injecting('$http', ($http) => get($http, '/500')) },
  invalid: { data: injecting('$http', ($http) => get($http, '/422')) },
  wrapped: {
    data: injecting('$http $q', ($http, $q) => get($http, '/500').catch(({ data }) => $q.reject(data))),
  },
  silent: { data: injecting('$http', ($http) => $http.get('/500', { guard: { silent: true } })) },
  cached: {
    data: injecting('$http $rootScope', ($http, $rootScope) => ($rootScope.cached ??= get($http, '/500'))),
  },
  broken: { data: [throwing(bug)] },
  brokenLater: { data: injecting('$q', ($q) => $q.when().then(throwing(bug))) },
  watched: {
    data: injecting(
      '$resource $rootScope',
      ($resource, $rootScope) => $resource('/404').get({}, noop, () => $rootScope.$emit('shown')).$promise,
    ),
  },
  twice: {
    first: injecting('$http', ($http) => get($http, '/422')),
    second: injecting('$http', ($http) => get($http, '/500')),
  },
  holding: {
    data: injecting('$http $q', ($http, $q) => get($http, '/500').catch((cause) => $q.reject({ cause }))),
  },
  ...Object.fromEntries(
    Object.entries({ nothing: undefined, text: 'not signed in', object: { isSignedIn: false } }).map(
      ([name, refusal]) => [
        `refusedWith${name}`,
        {
          data: injecting('$http $q', ($http, $q) =>
            $q((resolve, reject) => get($http, '/422').then(resolve, () => reject(refusal))),
          ),
        },
      ],
    ),
  ),
  refused: { data: injecting('$q', ($q) => $q.reject('not signed in')) },
};

const listenFor =
  (event) =>
  (app, hook = noop) =>
    app.$rootScope.$new().$on(event, hook);

const ngRoute = {
  module: 'ngRoute',
  configure(providers) {
    for (const [name, resolve] of Object.entries(PAGES))
      providers.get('$routeProvider').when(`/${name}`, { resolve });
    providers.get('$routeProvider').when('/lost', { templateUrl: '/404' });
  },
  service: '$route',
  hooks: { 'a $routeChangeError listener': listenFor('$routeChangeError') },
};

const uiRouter = (source, hooks) => ({
  source,
  module: 'ui.router',
  configure(providers) {
    const states = providers.get('$stateProvider');
    for (const [name, resolve] of Object.entries(PAGES)) states.state(name, { url: `/${name}`, resolve });
    states.state('down.child', { url: '/child', resolve: { more: ['data', noop], other: ['more', noop] } });
    const leave = ($http, $q, $state) =>
      get($http, '/404').catch((reason) => ($state.go('fine'), $q.reject(reason)));
    states.state('leaving', { url: '/leaving', resolve: { data: injecting('$http $q $state', leave) } });
    const steps = Array.from({ length: 12 }, (_, index) => [`step${index + 1}`, [`step${index}`, noop]]);
    states.state('deep', { url: '/deep', resolve: { step0: PAGES.down.data, ...Object.fromEntries(steps) } });
    states.state('lost', { url: '/lost', templateUrl: '/404' });
  },
  service: '$state',
  hooks,
});
const stateEvent = { 'a $stateChangeError listener': listenFor('$stateChangeError') };

const ROUTERS = {
  ngRoute,
  'UI-Router 0.3': uiRouter(router03, stateEvent),
  'UI-Router 0.4': uiRouter(router04, stateEvent),
  'UI-Router 1.x': uiRouter(router1, {
    '$transitions.onError': (app, hook = noop) => app.$injector.get('$transitions').onError({}, hook),
    'its own defaultErrorHandler': (app) => app.$injector.get('$state').defaultErrorHandler(noop),
  }),
};

for (const [name, router] of Object.entries(ROUTERS)) {
  for (const modules of [
    ['qGuard', router.module, 'ngResource'],
    ['ngResource', router.module, 'qGuard'],
  ]) {
    describe(`${name}, listed as ${modules}`, () => {
      if (router.source) load(router.source);
      let app, printed;
      beforeEach(() => {
        printed = [];
        spyOn(console, 'error').and.callFake((value) => printed.push(allTextOf(value)));
      });

      function start(options = {}, settings = {}) {
        const configure = (guard, providers) => router.configure(providers);
        app = (options ? createHttpApp : (_, given) => createApp(given))(options, {
          modules,
          configure,
          ...settings,
        });
        [404, 422, 500].forEach((status) =>
          app.$httpBackend.whenGET(`/${status}`).respond(status, 'Body text'),
        );
        app.$injector.get(router.service);
        app.digest();
      }
      function settle() {
        app.digest();
        while (app.$http.pendingRequests.length) app.$httpBackend.flush();
      }
      function visit(...pages) {
        for (const page of pages) {
          app.$injector.get('$location').path(`/${page}`);
          settle();
        }
      }
      const shown = () => app.toasts.map(({ status }) => status);

      it('starts, and changes page, with no report', () => {
        start();
        visit('fine');
        expect([app.logged, printed]).toEqual([[], []]);
      });

      it('shows a failed call once, and prints nothing', () => {
        start();
        visit('down');
        expect([shown(), app.logged, printed]).toEqual([[500], [], []]);
      });

      it('shows it once with every option on, wrapped or not', () => {
        start({ reportCaught: { status: 500 }, includeWrapped: true });
        visit('down', 'wrapped', 'invalid', 'silent');
        expect([shown(), app.logged, printed]).toEqual([[500, 500, 422], [], []]);
      });

      it('gives the original reason, even a mapped one', () => {
        const reasons = [];
        start({ mapError: () => 'mapped', onUnhandled: (error, event) => reasons.push(event.reason) });
        visit('down');
        expect([reasons, printed]).toEqual([['mapped'], []]);
      });

      it('shows a cached failure at each visit', () => {
        start();
        visit('cached', 'fine', 'cached');
        expect(shown()).toEqual([500, 500]);
      });

      it('logs a failed call safely with no interceptor', () => {
        start(null);
        visit('down');
        expect([app.logged, printed]).toEqual([[jasmine.any(app.$q.HttpError)], []]);
      });

      for (const page of ['broken', 'brokenLater']) {
        it(`logs the bug of the ${page} page once`, () => {
          start({}, { hostDefaults: true });
          visit(page);
          expect([app.logged, printed]).toEqual([[bug], []]);
        });
      }

      it('tells of a missing template, and logs it at most once', () => {
        start({ includeWrapped: true }, { hostDefaults: true });
        visit('lost');
        expect([shown(), app.logged.length <= 1]).toEqual([[404], true]);
      });

      it('leaves a refusal as it is', () => {
        start({ reportCaught: () => true, includeWrapped: true });
        visit('refused');
        expect([app.toasts, app.reasons(), printed.length]).toEqual([[], [], name.endsWith('1.x') ? 1 : 0]);
      });

      it("takes a resource's error callback for the catch that it is", () => {
        const counts = [{}, { reportCaught: { status: 404 } }].map((options) => {
          start(options);
          const onShown = jasmine.createSpy();
          app.$rootScope.$on('shown', onShown);
          visit('watched');
          return [onShown.calls.count(), shown(), app.logged];
        });
        expect(counts).toEqual([
          [1, [], []],
          [1, [404], []],
        ]);
      });

      it('lets reportCaught see a second resolve that fails', () => {
        start({ reportCaught: () => true });
        visit('twice');
        expect([shown().sort(), app.logged]).toEqual([[422, 500], []]);
      });

      for (const refusal of ['nothing', 'text', 'object']) {
        it(`takes a refusal with ${refusal}, in the catch of a call, for an ordinary catch`, () => {
          const counts = [undefined, { status: 500 }, { status: 422 }].map((reportCaught) => {
            start({ includeWrapped: true, reportCaught });
            visit(`refusedWith${refusal}`);
            expect(app.logged).toEqual([]);
            return shown();
          });
          expect(counts).toEqual([[], [], [422]]);
        });
      }

      it('takes the body, or an object that holds the response, for a wrapper, and prints no secret', () => {
        const counts = [true, false].map((includeWrapped) => {
          start({ includeWrapped });
          visit('wrapped', 'holding');
          return shown();
        });
        expect([counts, app.logged]).toEqual([[[500, 500], []], []]);
        expect(printed.join()).not.toContain('SECRET');
      });

      it("lets the app's error page stand for every resolve", () => {
        start({ shownIn: '.error' });
        const page = document.body.appendChild(
          Object.assign(document.createElement('p'), { className: 'error' }),
        );
        Object.values(router.hooks)[0](app, () => (page.textContent = 'No'));
        visit('twice');
        app.drain();
        page.remove();
        expect([shown(), app.logged]).toEqual([[], []]);
      });

      it('prints nothing while its message is still coming into view', () => {
        start({ shownIn: '.error' });
        const page = document.body.appendChild(
          Object.assign(document.createElement('p'), { className: 'error' }),
        );
        page.style.opacity = '0';
        visit('down');
        page.textContent = 'No';
        app.tick(400);
        page.style.opacity = '';
        app.drain();
        page.remove();
        expect([shown(), printed]).toEqual([[], []]);
      });

      it('tells once, and prints nothing, after a look at the page', () => {
        start({ shownIn: '.error' });
        visit('down');
        app.drain();
        expect([shown(), app.logged, printed]).toEqual([[500], [], []]);
      });

      for (const [hook, add] of Object.entries(router.hooks)) {
        it(`leaves it to ${hook}, which reportCaught sees past`, () => {
          const counts = [{}, { reportCaught: { status: 500 } }].map((options) => {
            start(options);
            add(app);
            visit('down', 'invalid', 'broken');
            expect(app.logged).toEqual([]);
            return shown();
          });
          expect(counts).toEqual([[], [500]]);
          expect(printed.join()).not.toContain('SECRET');
        });
      }

      if (router.service !== '$state') return;
      const go = (page) => app.$injector.get('$state').go(page);

      it('shows once a failure that stops the resolves of a child', () => {
        start();
        visit('down/child');
        expect([shown(), app.logged]).toEqual([[500], []]);
      });

      it('shows once a failure that stops a long row of resolves', () => {
        start();
        visit('deep');
        expect([shown(), app.logged]).toEqual([[500], []]);
      });

      it('shows a failure whose catch goes elsewhere and rethrows', () => {
        for (const options of [{}, { reportCaught: { status: 500 } }, { reportCaught: { status: 404 } }]) {
          start(options);
          visit('leaving');
          expect([shown(), app.logged, app.$injector.get('$state').current.name]).toEqual([
            [404],
            [],
            'fine',
          ]);
        }
      });

      it('shows a cached failure although an earlier visit caught it', () => {
        start();
        outcomeOf(go('cached'));
        settle();
        visit('fine', 'cached');
        expect(shown()).toEqual([500]);
      });

      it('takes a catch on go() as an ordinary callback, and a then as none', () => {
        const counts = [{}, { reportCaught: { status: 500 } }].map((options) => {
          start(options);
          for (const use of [
            () => outcomeOf(go('down')),
            () => outcomeOf(go('invalid')),
            () => go('invalid').then(noop),
          ]) {
            use();
            settle();
          }
          return shown();
        });
        expect(counts).toEqual([[422], [500, 422]]);
      });

      it('is quiet about a transition that a listener prevents', () => {
        start();
        app.$rootScope.$on('$stateChangeStart', (event) => event.preventDefault());
        go('fine');
        settle();
        expect(app.logged).toEqual([]);
      });

      it('works when a module before both has used $state', () => {
        angular.module('early', []).run(['$state', noop]);
        start({}, { modules: ['early', ...modules] });
        visit('down');
        expect([shown(), app.logged]).toEqual([[500], []]);
      });

      if (!name.endsWith('1.x')) return;

      it('shows a failure after a redirect, or in a hook', () => {
        start();
        const $transitions = app.$injector.get('$transitions');
        $transitions.onBefore({ to: 'refused' }, ({ router }) => router.stateService.target('down'));
        $transitions.onBefore({ to: 'fine' }, () => get(app.$http, '/422'));
        visit('refused', 'fine');
        expect([shown(), app.logged, printed]).toEqual([[500, 422], [], []]);
      });

      it('takes no notice of an onError hook for other states', () => {
        start();
        app.$injector.get('$transitions').onError({ to: 'fine' }, fail);
        visit('down');
        expect(shown()).toEqual([500]);
      });

      it('asks the transition that failed for its hooks, when a hook redirects', () => {
        const results = ['down', 'invalid'].map((hooked) => {
          start();
          const $transitions = app.$injector.get('$transitions');
          $transitions.onError({ to: hooked }, () => void go('fine'), { invokeLimit: 1 });
          visit('down');
          return shown();
        });
        expect(results).toEqual([[], [500]]);
      });

      it('does so too when it fails before it starts', () => {
        const results = ['invalid', 'fine'].map((hooked) => {
          start();
          const $transitions = app.$injector.get('$transitions');
          $transitions.onBefore({ to: 'invalid' }, () => get(app.$http, '/404'));
          $transitions.onError({ to: hooked }, noop);
          visit('fine', 'invalid');
          return shown();
        });
        expect(results).toEqual([[], [404]]);
      });

      it('still prints a bug that nobody else logs', () => {
        start(
          {},
          { configure: (guard, providers) => [guard.logUnhandled(false), router.configure(providers)] },
        );
        visit('broken');
        expect([app.logged, printed.join()]).toEqual([[], jasmine.stringContaining('bug')]);
      });
    });
  }
}
