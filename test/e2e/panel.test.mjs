/* global axe, get, inspector */
// The inspector's panel in a real page, under strictDi and a strict Content Security Policy.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openPage } from '../support/loopback.mjs';
import { panelOf } from '../support/panel.mjs';
import { fromRoot, TESTED_BUILD } from '../support/versions.mjs';

const read = (path) => readFileSync(fromRoot(path), 'utf8');

const BODY = `<meta http-equiv="Content-Security-Policy" content="default-src 'self'; img-src data:">
  <link rel="stylesheet" href="/app.css">
  <body ng-app="app" ng-strict-di ng-csp><p class="save-error" ng-bind="problem"></p>
  ${['angular', 'guard', 'inspector', 'app'].map((name) => `<script src="/${name}.js"></script>`).join('')}`;

function startApp(options) {
  window.complaints = [];
  addEventListener('securitypolicyviolation', (event) => window.complaints.push(event.violatedDirective));
  angular
    .module('app', ['qGuard', 'qGuardInspector'])
    .config([
      '$httpProvider',
      (http) =>
        options &&
        void http.interceptors.push(['$q', ($q) => $q.httpInterceptor({ onUnhandled() {}, ...options })]),
    ])
    .run([
      '$injector',
      function loadAccount($injector) {
        Object.assign(window, { get: $injector.get, inspector: $injector.get('qGuardInspector') });
        get('$http')
          .get('/account?token=SECRET')
          .catch(() => (get('$rootScope').problem = 'Could not load'));
      },
    ]);
}

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

async function open(test, options, build = 'angular-q-guard.min.js') {
  const requests = [];
  const files = {
    '/app.css': 'button, aside, li { display: none !important } * { color: #111; font-size: 40px }',
    '/angular.js': read('node_modules/angular/angular.min.js'),
    '/guard.js': read(`dist/${build}`),
    '/inspector.js': read('dist/angular-q-guard.inspector.min.js'),
    '/app.js': `(${startApp})(${JSON.stringify(options)})`,
  };
  const { page } = await openPage(test, browser, BODY, ({ url }, response) => {
    if (!files[url]) requests.push(url);
    const type = url.endsWith('.css') ? 'text/css' : 'text/javascript; charset=utf-8';
    response.writeHead(200, { 'Content-Type': type }).end(files[url] ?? '{}');
  });
  await page.waitForFunction(() => !get('$http').pendingRequests.length);
  const call = (url, config) =>
    page.evaluate(
      ([url, config]) =>
        get('$http')
          .get(url, config)
          .then(
            ({ status }) => status,
            (reason) => String(get('$q').toHttpError(reason)),
          ),
      [url, config],
    );
  return { page, panel: panelOf(page), requests, call };
}

it('fails a start-up call after a reload, and says so while it is closed', async (test) => {
  const { page, panel, requests } = await open(test, {}, TESTED_BUILD);
  await panel.fail('Keep failing', 'GET /account', '503 Unavailable');
  await panel.close();
  await page.reload();
  await panel.button('qGuard inspector, 1 failure, 1 fault on').waitFor();
  assert.equal(await panel.root.getByRole('button').count(), 1);

  await panel.open();
  await panel.root.getByText('“Could not load” also appeared, in .save-error').waitFor();
  const text = await panel.root.innerText();
  assert.match(text, /GET \/account → 503[^]*at loadAccount \(app\.js:\d+\)/);
  assert.doesNotMatch(text + (await page.evaluate(() => sessionStorage.qGuardInspector)), /SECRET/);
  assert.deepEqual(requests, ['/account?token=SECRET']);
  assert.deepEqual(await page.evaluate(() => window.complaints), []);
});

it('folds ids, and fails a call once', async (test) => {
  const { panel, call } = await open(test, {});
  for (const url of [
    '/v2/orders/7',
    '/v2/orders/ORD-1042',
    '/files/3f2b8c1e-9a4d-4c7e-b1f0-5d6e7a8b9c0d.json',
    '/users/ann@example.com',
  ])
    await call(url);
  await panel.fail('Fail once', 'GET /v2/orders/:id', '404 Not found');
  assert.deepEqual(await panel.rows.locator('.name').allInnerTexts(), [
    'GET /account ×1',
    'GET /files/:id.json ×1',
    'GET /users/:id ×1',
    'GET /v2/orders/:id fails with 404',
  ]);
  assert.match(await call('/v2/orders/8'), /404/);
  assert.equal(await call('/v2/orders/8'), 200);
});

it("answers with a status and body of one's own, in any responseType, and shows it as text", async (test) => {
  const { panel, call } = await open(test, {});
  await panel.open();
  await panel.showTab('Calls');
  await panel.root.getByLabel('Fail with').selectOption('My own status and body');
  await panel.root.getByLabel('Status', { exact: true }).fill('99');
  await panel.root.getByRole('alert').getByText('from 200 to 599').waitFor();
  await panel.root.getByLabel('Status', { exact: true }).fill('409');
  await panel.root.getByRole('textbox', { name: 'Body' }).fill('{ "message": "No <b> stock" }');
  await panel.button('Keep failing').click();
  for (const responseType of ['', 'json', 'blob', 'arraybuffer'])
    assert.equal(await call('/account', { responseType }), 'HttpError: GET /account 409: No <b> stock');
  await panel.showTab('Failures');
  await panel.rows.nth(3).getByText('No <b> stock').waitFor();
});

it('has an outage that spares templates, and lets go of a call that hangs', async (test) => {
  const { page, panel, call } = await open(test, {});
  await panel.fail('Fail once', 'GET /account', 'A hang');
  const hanging = call('/account');
  await panel.button('a call hangs').waitFor();
  await panel.root.getByRole('switch', { name: 'Outage' }).check();
  assert.match(await call('/orders'), /could not be reached/);
  assert.equal(await page.evaluate(() => get('$templateRequest')('/view')), '{}');
  await panel.button('Switch all off').click();
  assert.match(await hanging, /could not be reached/);
  assert.equal(await call('/orders'), 200);
});

it('outlines the message that stood for a failure, even one that the panel covers', async (test) => {
  const { page, panel } = await open(test, { shownIn: '.save-error' });
  await page.setViewportSize({ width: 320, height: 480 });
  await panel.fail('Fail once', 'GET /account');
  await page.reload();
  await panel.rows.getByText('The page showed “Could not load”.').hover();
  assert.deepEqual(
    await panel.root.locator('.outline').boundingBox(),
    await page.locator('.save-error').boundingBox(),
  );
  await page.mouse.move(0, 0);
  await panel.root.locator('.outline').waitFor({ state: 'detached' });
});

it('gathers a set-up that runs', async (test) => {
  const { page, panel, call } = await open(test, { shownIn: '.toast' });
  const saved = read('test/inspector/saved-by-1.0.0.json');
  await page.evaluate((saved) => (sessionStorage.qGuardInspector = saved), saved);
  await page.reload();
  await panel.button('This failure is expected').click();
  await panel.showTab('Set-up');
  const code = await panel.root.locator('pre').textContent();
  const setUp = new Function(`return { ${code} }`)();
  assert.deepEqual(setUp, {
    shownIn: '.toast, .save-error',
    silentIf: [
      { status: 404, method: 'GET', url: /^\/avatars\/[^/]+\.png$/ },
      { kind: 'network', method: 'POST', url: "/it's" },
      { kind: 'network', method: 'GET', url: '/account' },
    ],
  });
  await panel.button('Remove .save-error').click();
  assert.match(await panel.root.locator('pre').textContent(), /^shownIn: '.toast',/);
  assert.match(await call('/orders/1'), /409: Changed/);
});

it('says why a fault with status 200 is no failure, and when a body is sent as text', async (test) => {
  const { panel, call } = await open(test, {});
  await panel.open();
  await panel.showTab('Calls');
  await panel.root.getByLabel('Fail with').selectOption('My own status and body');
  const alerts = panel.root.getByRole('alert');
  assert.equal(await alerts.count(), 0);
  await panel.root.getByRole('textbox', { name: 'Body' }).fill("{ message: 'No' }");
  await alerts.getByText('not valid JSON').waitFor();
  await panel.root.getByRole('textbox', { name: 'Body' }).fill('{ "ok": false }');
  await panel.root.getByLabel('Status', { exact: true }).fill('200');
  await alerts.getByText('200 is a success').waitFor();
  await panel.button('Fail once').click();
  assert.equal(await call('/account'), 200);
  await panel.rows.getByText('A fault answered 200').waitFor();
  await panel.showTab('Failures');
  await panel.root.getByText('A fault answered GET /account').waitFor();
});

it('shows what an expected failure matches, and opens or closes each segment', async (test) => {
  const { page, panel, call } = await open(test, {});
  await page.evaluate(() => void inspector.fail(/orders.versions.7/, { status: 404 }));
  for (const path of ['orders/versions/7', 'orders/versions/8', 'users/versions/7'])
    await call(`/subjects/${path}`);
  await panel.open();
  await panel.button('This failure is expected').click();
  const matches = () => panel.root.locator('.matches code').textContent();
  assert.equal(await matches(), '/subjects/orders/versions/7, /subjects/orders/versions/8');
  await panel.root.getByRole('checkbox', { name: '7' }).uncheck();
  assert.equal(await matches(), '/subjects/orders/versions/7');
  await panel.root.getByRole('checkbox', { name: 'orders' }).check();
  await page.evaluate(read('node_modules/axe-core/axe.min.js'));
  assert.deepEqual((await page.evaluate(() => axe.run('q-guard-inspector'))).violations, []);

  await panel.showTab('Set-up');
  assert.equal(await matches(), '/subjects/orders/versions/7, /subjects/users/versions/7');
  const { silentIf } = new Function(`return { ${await panel.root.locator('pre').textContent()} }`)();
  assert.deepEqual(silentIf, [{ status: 404, method: 'GET', url: /^\/subjects\/[^/]+\/versions\/7$/ }]);
});

it('keeps what was typed, and the place in each list, through other tabs and being closed', async (test) => {
  const { page, panel } = await open(test, {});
  await page.evaluate(() => {
    inspector.fail({}, 'network');
    for (const letter of 'abcdefghijklmnopqrstuvwxyz') get('$http').get(`/list/${letter}`);
  });
  await panel.button('26 failures').click();
  const content = panel.root.getByRole('tabpanel');
  async function topOf(text) {
    for (let frame = 0; frame < 3; frame++) await content.evaluate(() => new Promise(requestAnimationFrame));
    return (await panel.rows.filter({ hasText: text }).boundingBox()).y;
  }
  async function scrollTo(text) {
    await panel.rows.filter({ hasText: text }).evaluate((row) => row.scrollIntoView());
    return topOf(text);
  }
  const failuresTop = await scrollTo('/list/m');
  await panel.showTab('Calls');
  await panel.root.getByLabel('Fail with').selectOption('My own status and body');
  await panel.root.getByRole('textbox', { name: 'Body' }).fill('"Mine"');
  await panel.root.getByLabel('Filter').fill('list');
  const callsTop = await scrollTo('/list/f');

  await panel.close();
  await panel.open();
  assert.ok(Math.abs((await topOf('/list/f')) - callsTop) <= 2);
  await panel.showTab('Failures');
  assert.ok(Math.abs((await topOf('/list/m')) - failuresTop) <= 2);
  await panel.showTab('Calls');
  assert.equal(await panel.root.getByLabel('Filter').inputValue(), 'list');
  assert.equal(await panel.root.getByRole('textbox', { name: 'Body' }).inputValue(), '"Mine"');
});

it('leaves half of a narrow window to the app, and either half', async (test) => {
  const { page, panel } = await open(test, {});
  await page.setViewportSize({ width: 375, height: 660 });
  await panel.open();
  const box = () => panel.root.locator('.window').boundingBox();
  assert.ok((await box()).y >= 330);
  await panel.button('Move').click();
  const { y, height } = await box();
  assert.ok(y + height <= 330);
  await panel.button('Make taller').click();
  assert.ok((await box()).height > 500);
});

it('says what to add to an app without the interceptor', async (test) => {
  const { page, panel } = await open(test, undefined);
  await panel.open();
  await panel.root.getByText('This app has no qGuard interceptor').waitFor();
  await panel.showTab('Set-up');
  const code = await panel.root.locator('pre').textContent();
  await page.route('**/app.js', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: `${read('dist/angular-q-guard.notices.min.js')}\n(${startApp})(); const app = angular.module('app');\n${code}`,
    }),
  );
  await page.reload();
  await panel.root.getByText('Nothing has failed yet').waitFor();
  assert.equal(await page.locator('q-guard-notices').count(), 1);
  assert.equal(await panel.root.getByText('no qGuard interceptor').count(), 0);
});

it('is worked by keyboard, keeps its keys from the app, and moves', async (test) => {
  const { page, panel } = await open(test, {});
  await page.evaluate(() => document.addEventListener('keydown', ({ key }) => window.complaints.push(key)));
  await panel.toggle.focus();
  for (const key of ['Enter', 'Tab', 'ArrowRight']) await page.keyboard.press(key);
  await panel.root.getByRole('tabpanel', { name: 'Calls' }).waitFor();

  const right = await panel.toggle.boundingBox();
  for (const key of ['Tab', 'Enter', 'Escape']) await page.keyboard.press(key);
  assert.ok((await panel.toggle.boundingBox()).x < right.x - 500);
  assert.deepEqual(
    [
      await panel.toggle.getAttribute('aria-expanded'),
      await panel.toggle.evaluate((button) => button.matches(':focus')),
    ],
    ['false', true],
  );
  assert.deepEqual(await page.evaluate(() => window.complaints), []);
});

it("passes axe's checks on each tab, colour contrast included", async (test) => {
  const { page, panel } = await open(test, {});
  await panel.fail('Keep failing', 'GET /account');
  await page.reload();
  await panel.button('Add to shownIn').click();
  await page.evaluate(read('node_modules/axe-core/axe.min.js'));
  await page.evaluate(() => void inspector.fail({}, 'hang'));
  for (const tab of ['Failures', 'Calls', 'Set-up']) {
    await panel.showTab(tab);
    const { violations, passes } = await page.evaluate(() => axe.run('q-guard-inspector'));
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${tab}, ${id}: ${html}`)),
      [],
    );
    assert.ok(passes.some(({ id }) => id === 'color-contrast'));
  }
});
