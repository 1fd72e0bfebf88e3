/* global app, banner, Raven, Sentry */
// The manual's set-ups for error trackers, with the real SDKs. They send their events to the test's own server.
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { after, before, describe, it } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { addLibraries, bootExample, toastsOf } from '../support/examples.mjs';
import { exampleWith } from '../support/manual.mjs';
import { angularScript, fromRoot, LATEST } from '../support/versions.mjs';

let browser, sentryScript;
before(async () => {
  browser = await launchChromium();
  sentryScript = await bundle("import * as Sentry from '@sentry/browser'; window.Sentry = Sentry;");
});
after(() => browser.close());

const DECORATOR = exampleWith("decorator('$exceptionHandler'").code;

/** The page comes with the latest AngularJS. */
async function replaceAngular(page, version) {
  await page.evaluate(() => delete window.angular);
  for (const name of ['angular', 'angular-resource'])
    await page.addScriptTag({ path: angularScript(name, version) });
  await page.addScriptTag({ path: fromRoot('dist/angular-q-guard.min.js') });
  await addLibraries(
    page,
    'angular-toastr/dist/angular-toastr.tpls.js',
    'angular-translate/dist/angular-translate.js',
  );
  await page.evaluate(() => (window.app = angular.module('app', app.requires)));
  assert.equal(await page.evaluate(() => angular.version.full), version);
}

async function boot(test, recipe, addTracker, version = LATEST) {
  const setUp = recipe + DECORATOR;
  const events = [];
  /** All that the SDK has sent, whether or not it is an event. */
  const sent = [];
  const arrivals = new EventEmitter();

  function answer({ url, body, headers }) {
    if (!url.startsWith('/api/1/')) return [url.startsWith('/refused') ? 422 : 500, { message: 'Down' }];
    sent.push(JSON.stringify([url, headers]), body);
    events.push(
      ...body
        .split('\n')
        .map((line) => JSON.parse(line))
        .filter(({ exception }) => exception),
    );
    arrivals.emit('event');
    return 200;
  }

  async function prepare(page) {
    await page.evaluate(() => (window.dsn = `${location.protocol}//key@${location.host}/1`));
    if (version !== LATEST) await replaceAngular(page, version);
    await addTracker(page);
  }

  async function waitForEvents(count) {
    while (events.length < count) await once(arrivals, 'event', { signal: AbortSignal.timeout(20_000) });
    return events;
  }
  return { ...(await bootExample(test, browser, { setUp, answer, prepare })), waitForEvents, sent };
}

describe('with Sentry', () => {
  const bootSentry = (test) =>
    boot(test, exampleWith('Sentry.init').code, (page) => page.addScriptTag({ content: sentryScript }));

  function summaryOf({ transaction, exception }) {
    const [{ type, stacktrace }] = exception.values;
    const caller = stacktrace.frames.findLast((frame) => /^save(InService|Resource)$/.test(frame.function));
    return type === 'HttpError' ? `${transaction} from ${caller?.function}` : type;
  }

  it('sends one event for each failure, which names the call and none of its secrets', async (test) => {
    const { page, runScript, waitForEvents } = await bootSentry(test);
    await runScript(async ({ $http, $q, $resource }) => {
      const config = { params: { token: 'SECRET' }, headers: { Authorization: 'Bearer SECRET' } };
      const ended = (promise) => new Promise((resolve) => promise.finally(() => void setTimeout(resolve)));
      const saveInService = (url) => $http.post(url, { password: 'SECRET' }, config);
      const saveResource = () => $resource('/resource?token=SECRET').save({ password: 'SECRET' }).$promise;

      await ended(saveInService('/shown').catch(() => banner.show('Not saved.')));
      for (const url of ['/twice', '/twice']) await ended(saveInService(url));
      await ended(saveResource());
      await ended(saveInService('/caught').catch(angular.noop));
      await ended(saveInService('/wrapped').catch((response) => $q.reject({ response })));
      await ended(saveInService('/refused'));
      await ended($q.when().then(() => undefined.bug));
      await saveInService('/awaited');
    });
    const events = await waitForEvents(8);
    await toastsOf(page, 1);
    await page.evaluate(
      () => new Promise((resolve) => angular.getTestability(document.body).whenStable(resolve)),
    );
    await page.evaluate(() => Sentry.flush());

    assert.deepEqual(events.map(summaryOf).sort(), [
      'POST /awaited 500 from saveInService',
      'POST /caught 500 from saveInService',
      'POST /resource 500 from saveResource',
      'POST /shown 500 from saveInService',
      'POST /twice 500 from saveInService',
      'POST /twice 500 from saveInService',
      'POST /wrapped 500 from saveInService',
      'TypeError',
    ]);
    assert.doesNotMatch(JSON.stringify(events), /SECRET/);
  });

  it('sends the event of a callback that leaves the page at once', async (test) => {
    const { page, runScript, waitForEvents } = await bootSentry(test);
    await runScript(function saveInService({ $http }) {
      $http.post('/last').catch(() => location.assign('about:blank'));
    });
    await page.waitForURL('about:blank');
    assert.deepEqual((await waitForEvents(1)).map(summaryOf), ['POST /last 500 from saveInService']);
  });
});

const OLD_TRACKERS = {
  async ngSentry(page) {
    await addLibraries(page, 'sentry-browser-6/build/bundle.js', 'sentry-integrations-6/build/angular.js');
    await page.evaluate(() => {
      const { Angular, Breadcrumbs } = Sentry.Integrations;
      Sentry.init({
        dsn: window.dsn,
        integrations: (defaults) => [
          ...defaults.filter(({ name }) => !['Dedupe', 'Breadcrumbs'].includes(name)),
          new Breadcrumbs({ xhr: false, console: false }),
          new Angular(),
        ],
        beforeSend: (event) => ({ ...event, extra: undefined }),
      });
      app.requires.push('ngSentry');
    });
  },
  async 'raven-js'(page) {
    await addLibraries(page, 'raven-js/dist/raven.js', 'raven-js/dist/plugins/angular.js');
    await page.evaluate(() => {
      const options = {
        autoBreadcrumbs: { xhr: false, console: false },
        allowDuplicates: true,
        dataCallback: (event) => ({ ...event, extra: undefined }),
      };
      Raven.config(window.dsn, options).addPlugin(Raven.Plugins.Angular).install();
      app.requires.push('ngRaven');
    });
  },
};

for (const [name, addTracker] of Object.entries(OLD_TRACKERS)) {
  it(`with ${name}, sends one event for each failure, and no secret`, async (test) => {
    const setUp = exampleWith("get('$exceptionHandler')(error)").code;
    const { page, runScript, waitForEvents } = await boot(test, setUp, addTracker);
    await runScript(({ $http }) => [1, 2].forEach(() => $http.get('/twice?token=SECRET')));
    assert.deepEqual(await toastsOf(page, 1), ['Down']);
    await runScript(({ $http }) =>
      $http.get('/shown').catch(() => (banner.show('Not loaded.'), undefined.bug)),
    );

    const events = await waitForEvents(4);
    const types = events.map(({ exception }) => exception.values[0].type);
    assert.deepEqual(types.sort(), ['HttpError', 'HttpError', 'HttpError', 'TypeError']);
    assert.doesNotMatch(JSON.stringify(events), /SECRET/);
  });
}

const RECIPES = [
  ['Sentry', 'Sentry.init', (page) => page.addScriptTag({ content: sentryScript })],
  ...Object.entries(OLD_TRACKERS).map(([name, add]) => [name, "get('$exceptionHandler')(error)", add]),
];

for (const [name, recipe, addTracker] of RECIPES) {
  for (const version of ['1.5.11', LATEST]) {
    it(`with ${name} on ${version}, sends nothing of a response that is passed on, thrown or logged`, async (test) => {
      const { runScript, waitForEvents, sent } = await boot(
        test,
        exampleWith(recipe).code,
        addTracker,
        version,
      );
      await runScript(async ({ $http }) => {
        const { get } = angular.element(document.body).injector();
        const [$exceptionHandler, $log] = [get('$exceptionHandler'), get('$log')];
        const raise = (value) => {
          throw value;
        };
        const config = { params: { key: 'SECRET' }, headers: { Authorization: 'Bearer SECRET' } };
        for (const callback of [
          $exceptionHandler,
          (response) => $exceptionHandler({ response }),
          (response) => $exceptionHandler(response.config),
          raise,
          (response) => void setTimeout(() => raise(response)),
          (response) => void setTimeout(() => raise(response.config)),
          (response) => $log.error(response),
          (response) => console.warn('Failed', response.config),
        ]) {
          const call = $http.post('/api/orders?token=SECRET', { password: 'SECRET' }, config).catch(callback);
          await new Promise((resolve) => call.finally(() => void setTimeout(resolve)));
        }
        // It has the breadcrumbs of all the others.
        $exceptionHandler(new RangeError('The last one'));
      });

      let events = [];
      while (!events.some(({ exception }) => exception.values[0].type === 'RangeError'))
        events = await waitForEvents(events.length + 1);
      assert.ok(events.length > 8);
      assert.doesNotMatch(sent.join('\n'), /SECRET/);
    });
  }
}
