import 'angular-bluebird-promises';
import Bluebird from 'bluebird';
import bootstrapSource from 'angular-ui-bootstrap/dist/ui-bootstrap-tpls.js?source';
import oldBootstrapSource from 'angular-ui-bootstrap-0.14/ui-bootstrap-tpls.js?source';
import oldRouterSource from 'angular-ui-router-0.4/release/angular-ui-router.js?source';
import routerSource from '@uirouter/angularjs/release/angular-ui-router.js?source';
import { createApp, noop, outcomeOf, throwing } from '../support/app';
import { createHttpApp } from '../support/http';
import { load } from '../support/libraries';

const bug = new TypeError('bug');

describe('with angular-ui-bootstrap', () => {
  // 0.14 is the last to run on AngularJS 1.3.
  load(angular.version.minor > 3 ? bootstrapSource : oldBootstrapSource);
  let app, appendTo;
  beforeEach(() => (appendTo = angular.element(document.body.appendChild(document.createElement('div')))));
  afterEach(() => appendTo.remove());

  function open(configure) {
    app = createApp({ modules: ['qGuard', 'ui.bootstrap'], configure });
    const modal = app.$injector
      .get('$uibModal')
      .open({ template: '<p>Sure?</p>', animation: false, appendTo });
    app.tick();
    return modal;
  }
  const withPreset = (guard) => guard.ignore(guard.presets.uiBootstrap);
  const pressEscape = () => document.dispatchEvent(Object.assign(new Event('keydown'), { which: 27 }));

  it('reports the Escape key without the preset', () => {
    open().result.then(noop);
    pressEscape();
    expect(app.reasons()).toEqual(['escape key press']);
  });

  it('is quiet about the Escape key with it', () => {
    const { result } = open(withPreset);
    result.then(noop);
    pressEscape();
    expect([result.$$state.value, app.logged]).toEqual(['escape key press', []]);
  });

  for (const error of [bug, new Error('thrown')]) {
    it(`reports ${error} in a resolve once, although the result has a catch for dismissals`, () => {
      app = createApp({ modules: ['qGuard', 'ui.bootstrap'] });
      const modal = app.$injector
        .get('$uibModal')
        .open({ template: '<p></p>', resolve: { data: [() => app.$q.when().then(throwing(error))] } });
      modal.result.then(fail, noop);
      app.tick();
      expect(app.logged).toEqual([error]);
    });
  }

  it('reports a bug in a callback of the result', () => {
    const modal = open(withPreset);
    modal.result.then(throwing(bug));
    modal.close();
    app.tick();
    expect(app.logged).toEqual([bug]);
  });
});

for (const [version, source] of Object.entries({ '1.x': routerSource, 0.4: oldRouterSource })) {
  describe(`with UI-Router ${version}`, () => {
    load(source);
    let app, $state;

    function start(usesPreset) {
      app = createApp({
        modules: ['qGuard', 'ui.router'],
        configure(guard, providers) {
          if (usesPreset) guard.ignore(guard.presets.uiRouter);
          providers
            .get('$stateProvider')
            .state('home', {})
            .state('slow', { resolve: { data: ['$q', ($q) => $q.delay(10)] } })
            .state('broken', { resolve: { data: [throwing(bug)] } });
        },
      });
      $state = app.$injector.get('$state');
      $state.defaultErrorHandler?.(noop);
    }

    function supersede() {
      $state.go('slow').then(noop);
      app.digest();
      $state.go('home').then(noop);
      app.tick(10);
    }

    it('reports a superseded transition without the preset', () => {
      start(false);
      supersede();
      expect(app.logged.map((error) => error.message)).toEqual([jasmine.stringMatching(/superseded/)]);
    });

    it('is quiet about superseded and aborted transitions with it', () => {
      start(true);
      supersede();
      if (version === '1.x') app.$injector.get('$transitions').onStart({}, () => false);
      else app.$rootScope.$on('$stateChangeStart', (event) => event.preventDefault());
      $state.go('slow').then(noop);
      app.digest();
      expect([$state.current.name, app.logged]).toEqual(['home', []]);
    });

    it('reports a failed transition, and a bug in a callback', () => {
      start(true);
      $state.go('broken').then(noop);
      app.digest();
      $state.go('home').then(throwing(new Error('callback')));
      app.digest();
      expect(app.logged.map((error) => error.message)).toEqual([jasmine.stringMatching(/bug/), 'callback']);
    });
  });
}

describe('when angular-bluebird-promises replaces $q', () => {
  beforeAll(() => Bluebird.config({ warnings: false }));

  it('warns although an earlier module has used $q as it started', () => {
    angular.module('early', []).run(['$q', noop]);
    const app = createApp({ modules: ['early', 'qGuard', 'mwl.bluebird'] });
    expect(app.$log.warn.logs).toEqual([[jasmine.stringMatching(/^\[qGuard:replaced\]/)]]);
  });

  it("gives a failed call's response to its caller, also after a renewal that is refused", () => {
    const reauthenticate = () => app.$q.reject('refused');
    const app = createHttpApp({ reauthenticate }, { modules: ['qGuard', 'mwl.bluebird'] });
    app.serve('GET', '/a', 401);
    const outcome = outcomeOf(app.$http.get('/a'));
    app.drain();
    expect(outcome.reason.status).toBe(401);
  });

  for (const modules of [
    ['qGuard', 'mwl.bluebird'],
    ['mwl.bluebird', 'qGuard'],
  ]) {
    it(`warns once and keeps the helpers working, listed as ${modules}`, () => {
      const app = createHttpApp({ retry: 1 }, { modules });
      const { $q } = app;
      app.serve('GET', '/flaky', 503, [200, 'answer']);
      const outcomes = [
        $q.fcall(throwing('thrown')).ifUnhandled(noop).optionalCatch(),
        $q.retry(({ attempt }) => (attempt < 2 ? $q.reject() : attempt)),
        $q.queue().add(() => 'queued'),
        $q.reject('one').catchIf('one', () => 'caught'),
        app.$http.get('/flaky').then(({ data }) => data),
      ].map(outcomeOf);
      app.drain();
      expect(outcomes).toEqual([
        { reason: 'thrown' },
        { value: 2 },
        { value: 'queued' },
        { value: 'caught' },
        { value: 'answer' },
      ]);
      expect(app.$log.warn.logs).toEqual([[jasmine.stringMatching(/^\[qGuard:replaced\]/)]]);
    });
  }
});
