/* global app, saveDraft, Sentry, sent, services */
// Runs the manual's examples as they are printed, with the real libraries.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import typescript from 'typescript';
import { bundle } from '../support/bundle.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { examplesIn, PAGES } from '../support/manual.mjs';
import { fromRoot, LATEST } from '../support/versions.mjs';

const EXAMPLES = PAGES.flatMap((page) => examplesIn(page, 'ts').map((example) => ({ page, ...example })));
const exampleWith = (text) => EXAMPLES.find(({ code }) => code.includes(text));

const compile = (code) =>
  typescript.transpile(code.replace(/^import .*/gm, ''), { target: typescript.ScriptTarget.ES2022 });

let browser, sentryScript;
before(async () => {
  browser = await launchChromium();
  sentryScript = await bundle("import * as Sentry from '@sentry/browser'; window.RealSentry = Sentry;");
});
after(() => browser.close());

/** Sentry as it is, except that its events stay in the page. */
function keepSentryInMemory() {
  window.sent = [];
  const transport = () => ({
    send: async ([, items]) => (items.forEach(([{ type }, item]) => type === 'event' && sent.push(item)), {}),
    flush: async () => true,
  });
  window.dsn = `${location.protocol}//key@${location.host}/1`;
  window.Sentry = {
    ...window.RealSentry,
    init: (options) => window.RealSentry.init({ ...options, transport }),
  };
}

/** Boots an app that has this example in it. `script` runs as a script of the page, with `services`. */
async function run(test, { code }, answer, script) {
  const live = await openLivePage(test, browser, LATEST, answer);
  const { page } = live;
  for (const path of [
    'angular-toastr/dist/angular-toastr.tpls.js',
    'angular-translate/dist/angular-translate.js',
  ])
    await page.addScriptTag({ path: fromRoot(`node_modules/${path}`) });
  if (code.includes('Sentry')) {
    await page.addScriptTag({ content: sentryScript });
    await page.evaluate(keepSentryInMemory);
  }
  await page.evaluate(() => {
    window.app = angular.module('app', ['qGuard', 'ngResource', 'toastr', 'pascalprecht.translate']);
    const element = document.body.appendChild(
      Object.assign(document.createElement('p'), { className: 'alert-danger' }),
    );
    window.banner = {
      show: (message) => (element.textContent = message),
      hide: () => (element.textContent = ''),
    };
  });
  await page.addScriptTag({ content: compile(code) });
  await page.evaluate(() => {
    app.config(($httpProvider, $translateProvider) => {
      if (!$httpProvider.interceptors.includes('httpGuard')) $httpProvider.interceptors.push('httpGuard');
      $translateProvider.useSanitizeValueStrategy(null).preferredLanguage('de');
      $translateProvider.translations('de', {
        code: { token_expired: 'Bitte neu anmelden.' },
        status: { 404: 'Nicht gefunden.' },
        kind: { status: 'Das hat nicht geklappt.', network: 'Keine Verbindung.' },
      });
    });
    const $injector = angular.bootstrap(document.body, ['app']);
    window.services = Object.fromEntries(
      ['$http', '$q', '$resource', '$rootScope'].map((name) => [name, $injector.get(name)]),
    );
  });
  await page.addScriptTag({ content: `(${script})(services)` });
  return live;
}

async function toastsOf(page, count) {
  await page
    .locator('.toast-message')
    .nth(count - 1)
    .waitFor();
  return (await page.locator('.toast-message').allTextContents()).sort();
}

describe('with angular-toastr', () => {
  const examples = EXAMPLES.filter(({ code }) => code.includes('httpInterceptor'));
  it('has examples to run', () => assert.ok(examples.length >= 4));

  for (const example of examples) {
    it(`shows a toast, as text, by ${example.page}:${example.line}`, async (test) => {
      const { page } = await run(
        test,
        example,
        () => [400, { message: 'No <b>stock</b>' }],
        ({ $http }) => $http.get('/things'),
      );
      assert.deepEqual(await toastsOf(page, 1), ['No <b>stock</b>']);
    });
  }
});

it("with angular-translate, shows every message in the user's language", async (test) => {
  const answers = {
    '/code': [401, { error: 'token_expired' }],
    '/text': [409, { code: 'unheard_of', message: 'Schon vergeben.' }],
    '/status': 404,
    '/kind': [500, { message: 'java.lang.NullPointerException' }],
    '/offline': 'drop',
  };
  const { page } = await run(
    test,
    exampleWith('$translate'),
    ({ url }) => answers[url],
    ({ $http }) => ['/code', '/text', '/status', '/kind', '/offline'].forEach((url) => $http.get(url)),
  );
  assert.deepEqual(await toastsOf(page, 5), [
    'Bitte neu anmelden.',
    'Das hat nicht geklappt.',
    'Keine Verbindung.',
    'Nicht gefunden.',
    'Schon vergeben.',
  ]);
});

it('with Sentry, sends one event for each failure, which names the call and none of its secrets', async (test) => {
  async function failEverywhere({ $http, $q, $resource }) {
    const config = { params: { token: 'SECRET' }, headers: { Authorization: 'Bearer SECRET' } };
    const ended = (promise) => new Promise((resolve) => promise.finally(() => void setTimeout(resolve)));
    const saveInService = (url) => $http.post(url, { password: 'SECRET' }, config);
    const saveResource = () => $resource('/resource?token=SECRET').save({ password: 'SECRET' }).$promise;

    for (const url of ['/first', '/second']) await ended(saveInService(url));
    await ended(saveResource());
    await ended(saveInService('/caught').catch(angular.noop));
    await ended(saveInService('/wrapped').catch((response) => $q.reject({ response })));
    await ended($q.when().then(() => undefined.bug));
    (async () => await saveInService('/awaited'))();
    await saveInService('/refused');
  }
  const { page } = await run(
    test,
    exampleWith('Sentry'),
    ({ url }) => [url.startsWith('/refused') ? 422 : 500, { message: 'Down' }],
    failEverywhere,
  );
  await page.waitForFunction(() => sent.length >= 8);
  const events = await page.evaluate(async () => (await Sentry.flush(), sent));

  const summaries = events.map(({ transaction, exception }) => {
    const [{ type, stacktrace }] = exception.values;
    const caller = stacktrace.frames.findLast((frame) => /^save(InService|Resource)$/.test(frame.function));
    return type === 'HttpError' ? `${transaction} from ${caller?.function}` : type;
  });
  assert.deepEqual(summaries.sort(), [
    'POST /awaited 500 from saveInService',
    'POST /caught 500 from saveInService',
    'POST /first 500 from saveInService',
    'POST /refused 422 from saveInService',
    'POST /resource 500 from saveResource',
    'POST /second 500 from saveInService',
    'POST /wrapped 500 from saveInService',
    'TypeError',
  ]);
  assert.doesNotMatch(JSON.stringify(events), /SECRET/);
  assert.deepEqual(await toastsOf(page, 2), ['Down', 'Down']);
});

it('gives one toast for five parallel 403s, by the first example of docs/http.md', async (test) => {
  const example = EXAMPLES.find(({ page }) => page === 'docs/http.md');
  const { page } = await run(
    test,
    example,
    () => 403,
    ({ $http }) => [1, 2, 3, 4, 5].forEach((id) => $http.get(`/${id}`)),
  );
  await page.evaluate(
    () => new Promise((resolve) => angular.getTestability(document.body).whenStable(resolve)),
  );
  assert.deepEqual(await toastsOf(page, 1), ['Ask for access.']);
});

it('shows a banner while the server is stopped', async (test) => {
  const poll = ({ $http }) => setInterval(() => $http.get('/status').catch(angular.noop), 50);
  const { page, start, stop } = await run(test, exampleWith('banner.show'), () => 200, poll);
  const banner = page.getByText('The server could not be reached.');
  await stop();
  await banner.waitFor();
  await start();
  await banner.waitFor({ state: 'hidden' });
  assert.equal(await page.locator('.toast').count(), 0);
});

it('uses up no retry while the browser is offline', async (test) => {
  const { page, requests } = await openLivePage(test, browser, LATEST, () => [200, { saved: true }]);
  await page.clock.install();
  await page.evaluate(() => {
    window.services = window.createLiveApp();
    Object.assign(window, { $q: services.$q, $http: services.$http, vm: { draft: '{}' } });
  });
  await page.addScriptTag({ content: compile(exampleWith('navigator.onLine').code) });
  await page.context().setOffline(true);
  await page.evaluate(() => void (window.outcome = services.outcomeOf(saveDraft())));
  await page.waitForFunction(() => services.record.pending.length === 2);
  await page.clock.runFor(60000);
  await page.context().setOffline(false);
  assert.deepEqual(await page.evaluate(async () => [await window.outcome, services.record.pending]), [
    { saved: true },
    [1, 0, 1, 0],
  ]);
  assert.equal(requests.length, 1);
});

it("resends no call with the next user's token", async (test) => {
  const setUp = `app.factory('httpGuard', ($q) => $q.httpInterceptor({ retry: { delay: 1, onRetry: () => window.onRetry?.() } }));`;
  const code = exampleWith("'signedOut'").code + setUp;
  const { page, requests } = await run(
    test,
    { code },
    (_, count) => (count > 1 ? 200 : 503),
    () => {},
  );
  const outcomes = await page.evaluate(async () => {
    const { $http, $q, $rootScope } = services;
    const save = (url) =>
      $http.put(url, {}, { timeout: 5000 }).then(
        ({ status }) => status,
        (reason) => $q.toHttpError(reason).kind,
      );
    const signOut = () => $rootScope.$emit('signedOut');

    window.onRetry = signOut;
    const waiting = await save('/waiting');
    window.onRetry = undefined;
    const underWay = $rootScope.$apply(() => save('/under-way'));
    signOut();
    return [waiting, await underWay, await save('/next-user')];
  });
  assert.deepEqual(outcomes, ['abort', 'abort', 200]);
  assert.deepEqual(
    requests.map(({ url }) => url),
    ['/waiting', '/under-way', '/next-user', '/next-user'],
  );
});

it('lets a page that polls in the background become stable', async (test) => {
  const { page, requests } = await openLivePage(test, browser, LATEST, () => 200);
  await page.evaluate(() => {
    const $injector = angular.bootstrap(document.body, ['qGuard']);
    Object.assign(window, {
      $q: $injector.get('$q'),
      $http: $injector.get('$http'),
      $scope: $injector.get('$rootScope'),
    });
  });
  await page.addScriptTag({ content: compile(exampleWith('background: true, cancelOn').code) });
  await page.waitForResponse(() => requests.length > 1);
  const outcome = await page.evaluate(
    () =>
      new Promise((resolve) => {
        angular.getTestability(document.body).whenStable(() => resolve('stable'));
        setTimeout(resolve, 5000, 'still waiting');
      }),
  );
  assert.equal(outcome, 'stable');
});
