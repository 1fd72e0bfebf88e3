/* global $http, $location, $rootScope, notify, removeOrder, saveDraft, services, toastr */
// Runs the manual's recipes as they are printed, against a real server.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { bootExample, compile, toastsOf } from '../support/examples.mjs';
import { openLivePage } from '../support/live.mjs';
import { EXAMPLES, exampleWith } from '../support/manual.mjs';
import { LATEST } from '../support/versions.mjs';

const USUAL_SET_UP = `app.factory('httpGuard', ($q, $injector) => $q.httpInterceptor({
  onUnhandled: (error) => $injector.get('toastr').error(error.message),
  shownIn: '.alert-danger, .toast-error',
}));`;

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

async function run(test, { code }, answer, script) {
  const live = await bootExample(test, browser, { setUp: code, answer });
  await live.runScript(script);
  return live;
}

/** For a recipe that needs an app which is running. */
async function runInUsualApp(test, { code }, answer, prepare) {
  const live = await bootExample(test, browser, { setUp: USUAL_SET_UP, answer, prepare });
  await live.page.addScriptTag({ content: compile(code) });
  return live;
}

describe('with angular-toastr', () => {
  const examples = EXAMPLES.filter(
    ({ code }) => code.includes("get<Toastr>('toastr')") && !code.includes('Sentry'),
  );
  it('has examples to run', () => assert.ok(examples.length >= 4));

  for (const example of examples) {
    it(`shows a toast, as text, by ${example.page}:${example.line}`, async (test) => {
      const { page } = await run(
        test,
        example,
        () => [400, { message: 'No <b> stock' }],
        ({ $http }) => $http.get('/things'),
      );
      assert.deepEqual(await toastsOf(page, 1), ['No <b> stock']);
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
  const { page, start, stop } = await run(test, exampleWith('banner.show(message)'), () => 200, poll);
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

it('renews the session when a redirect brings the login page, for data, cached or not, a PUT and a template', async (test) => {
  let isSignedIn = false;
  const html = (body) => [200, body, { 'Content-Type': 'text/html' }];
  const answer = ({ url, method }) => {
    if (url === '/login' && method !== 'GET') return 405;
    if (url === '/login') return html('<form id="login-form"></form>');
    if (url === '/session') return ((isSignedIn = true), 200);
    if (!isSignedIn) return [302, '', { Location: '/login' }];
    return url === '/view.html' ? html('<h1>Orders</h1>') : [200, { count: 3 }];
  };
  const { page, requests } = await bootExample(test, browser, {
    setUp: exampleWith('isLoginPage').code,
    answer,
    prepare: (page) =>
      page.evaluate(
        () =>
          (window.session = {
            renew: () => (window.mayRenew ? $http.post('/session') : services.$q.reject()),
          }),
      ),
  });
  const load = (mayRenew) =>
    page.evaluate(async (mayRenew) => {
      window.mayRenew = mayRenew;
      const { get } = angular.element(document.body).injector();
      const calls = [
        get('$templateRequest')('/view.html', true),
        ...[
          $http.get('/orders'),
          $http.get('/countries', { cache: true, params: { page: 1 } }),
          $http.put('/orders/1', {}),
        ].map((call) => call.then(({ data }) => data.count)),
      ];
      const results = await Promise.all(calls.map((call) => call.catch(() => 'failed')));
      return [...results, get('$templateCache').get('/view.html') ?? 'not cached'];
    }, mayRenew);

  assert.deepEqual(await load(false), [...Array(4).fill('failed'), 'not cached']);
  assert.deepEqual(await load(true), ['<h1>Orders</h1>', 3, 3, 3, '<h1>Orders</h1>']);
  assert.equal(requests.filter(({ url }) => url === '/session').length, 1);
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
  await page.addScriptTag({ content: compile(exampleWith('{ background: true, cancelOn').code) });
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

it('polls through a blip, and tells once of trouble that lasts', async (test) => {
  const rounds = [200, 503, 503, 200, 503, 503, 503, 503, 200];
  const { page } = await runInUsualApp(
    test,
    exampleWith('failuresInARow'),
    (_, count) => [rounds[count - 1], { message: `Round ${count}` }],
    async (page) => {
      await page.clock.install();
      await page.evaluate(() => {
        Object.assign(window, { drawn: [], render: ({ data }) => window.drawn.push(data.message) });
        window.app.config((toastrConfig) => (toastrConfig.timeOut = 0));
      });
    },
  );
  for (let round = 1; round <= rounds.length; round++) {
    await page.waitForFunction(() => !$http.pendingRequests.length);
    if (round < rounds.length) await page.clock.runFor(5000);
  }
  assert.deepEqual(await page.evaluate(() => window.drawn), ['Round 1', 'Round 4', 'Round 9']);
  assert.deepEqual(await toastsOf(page, 1), ['Round 7']);
});

describe('with a notify function that marks the call', () => {
  const answer = ({ url }) => [500, { message: `No ${url}` }];

  it('adds no toast to a window.alert, and still toasts the call beside it', async (test) => {
    const { page, runScript } = await runInUsualApp(test, exampleWith('window.alert'), answer);
    const alerts = [];
    page.on('dialog', (dialog) => (alerts.push(dialog.message()), dialog.dismiss()));
    await runScript(() => {
      notify('Welcome.');
      $http.get('/alerted').catch(() => (notify('Not loaded.'), void $http.get('/other')));
    });
    assert.deepEqual(await toastsOf(page, 1), ['No /other']);
    assert.deepEqual(alerts, ['Welcome.', 'Not loaded.']);
  });

  it('adds none to a toast that preventOpenDuplicates has dropped', async (test) => {
    const code = exampleWith('window.alert').code.replace('window.alert', 'toastr.error');
    const { page, runScript } = await runInUsualApp(test, { code }, answer, (page) =>
      page.evaluate(
        () =>
          void window.app.config((toastrConfig) =>
            Object.assign(toastrConfig, { preventOpenDuplicates: true, timeOut: 0 }),
          ),
      ),
    );
    await runScript(() => $rootScope.$apply(() => toastr.error('Not loaded.')));
    await toastsOf(page, 1);
    await runScript(() => $http.get('/again').catch(() => (notify('Not loaded.'), void $http.get('/other'))));
    assert.deepEqual(await toastsOf(page, 2), ['No /other', 'Not loaded.']);
  });
});

it('takes a DELETE that finds nothing for a success, whether the module or the browser has repeated it', async (test) => {
  const firstAnswers = { 1: 'drop', 2: [403, { message: 'No' }], 3: 'reset' };
  const { page, requests } = await runInUsualApp(test, exampleWith('isGoneAlready'), ({ url }, count) =>
    count === 1 ? firstAnswers[url.at(-1)] : 404,
  );
  await page.evaluate(() => {
    const { toHttpError } = services.$q;
    window.attempts = [];
    services.$q.toHttpError = (reason) => (
      window.attempts.push(toHttpError(reason).attempts),
      toHttpError(reason)
    );
  });
  const remove = (id) =>
    page.evaluate(
      (id) =>
        removeOrder(id).then(
          () => 'removed',
          ({ status }) => status,
        ),
      id,
    );
  assert.deepEqual([await remove(1), await remove(2), await remove(3)], ['removed', 403, 'removed']);
  assert.deepEqual([await page.evaluate(() => window.attempts), requests.length], [[2, 1, 1], 5]);
  assert.deepEqual(await toastsOf(page, 1), ['No']);
});

it("signs out at a 401, but not at the login form's", async (test) => {
  const { page } = await run(
    test,
    exampleWith("'/signed-out'"),
    ({ body }) => (body === 'crash' ? [500, { message: 'Down' }] : 401),
    () => {},
  );
  const pathAfter = (url, body) =>
    page.evaluate(([url, body]) => $http.post(url, body).catch(() => $location.path()), [url, body]);
  assert.equal(await pathAfter('/api/login', 'wrong'), '');
  assert.equal(await pathAfter('/api/orders', 'order'), '/signed-out');
  await pathAfter('/api/login', 'crash');
  assert.deepEqual(await toastsOf(page, 1), ['Down']);
});
