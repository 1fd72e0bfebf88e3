// The manual's examples for holding and the notices, as they are printed, against a real server.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { compile } from '../support/examples.mjs';
import { openLivePage } from '../support/live.mjs';
import { examplesIn, exampleWith } from '../support/manual.mjs';
import { fromRoot, LATEST } from '../support/versions.mjs';

const [{ code: twoLines }] = examplesIn('docs/outages.md', 'ts');
const afterTwoLines = (text) => `${twoLines} const app = angular.module('app');\n${exampleWith(text).code}`;

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

async function boot(test, code, answer) {
  const live = await openLivePage(test, browser, LATEST, answer);
  await live.page.addScriptTag({ path: fromRoot('dist/angular-q-guard.notices.min.js') });
  await live.page.addScriptTag({ content: compile(code) });
  await live.page.evaluate(() => {
    window.get = angular.bootstrap(document.body, ['app', 'ngResource'], { strictDi: true }).get;
  });
  return live;
}

for (const [name, code] of [
  ['docs/outages.md', twoLines],
  [
    'docs/adoption.md',
    `const app = angular.module('app', []); ${exampleWith("push('qGuardNotices')").code}${exampleWith('// Choose these two').code}`,
  ],
]) {
  it(`holds a save by the set-up of ${name}`, async (test) => {
    const { page } = await boot(test, code, (_, count) => (count > 1 ? 200 : 503));
    assert.equal(
      await page.evaluate(() =>
        window
          .get('$http')
          .put('/doc', {})
          .then(({ status }) => status),
      ),
      200,
    );
    await page.getByText('What was waiting has been saved.').waitFor();
  });
}

it('gives each POST to the API a quoted key that stays the same, also through a 409', async (test) => {
  const { page, requests } = await boot(test, afterTwoLines('Idempotency-Key'), ({ url }, count) =>
    url === '/api/taken' ? 409 : (['drop', 409][count - 1] ?? 200),
  );
  const other = await openLivePage(test, browser, LATEST, () => [
    200,
    {},
    { 'Access-Control-Allow-Origin': '*' },
  ]);
  const statuses = await page.evaluate((origin) => {
    const $http = window.get('$http');
    document.body.click();
    const calls = [
      $http.post('/api/a', {}),
      window
        .get('$resource')('/api/b')
        .save({})
        .$promise.then(() => ({ status: 200 })),
      $http.post('/api/taken', {}).catch(angular.identity),
      $http.post(`${origin}api/log`, '', { headers: { 'Content-Type': 'text/plain' } }),
    ];
    return Promise.all(calls.map((call) => call.then(({ status }) => status)));
  }, other.page.url());
  const keysOf = (path) =>
    requests.filter(({ url }) => url === path).map(({ headers }) => headers['idempotency-key']);
  const [first, second] = ['/api/a', '/api/b'].map((path) => keysOf(path)[0]);
  assert.deepEqual([keysOf('/api/a'), keysOf('/api/b')], [Array(3).fill(first), Array(3).fill(second)]);
  assert.ok(/^"[\w-]+"$/.test(first) && first !== second);
  assert.deepEqual([statuses, keysOf('/api/taken').length], [[200, 200, 409, 200], 1]);
});

it('translates the notices', async (test) => {
  const { page } = await boot(test, afterTwoLines('notices.texts'), () => 404);
  await page.evaluate(() => {
    document.documentElement.lang = 'de';
    window.get('$http').put('/doc', {}, { guard: { label: 'Speichern' } });
  });
  await page.getByRole('button', { name: 'Schließen' }).waitFor();
  assert.match(
    await page.getByRole('alert').innerText(),
    /„Speichern“ ist fehlgeschlagen\s+Nicht gefunden\./,
  );
});
