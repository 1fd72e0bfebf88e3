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
  ['docs/adoption.md', `const app = angular.module('app', []); ${exampleWith("push('qGuardNotices')").code}`],
]) {
  it(`holds a save by the first example of ${name}`, async (test) => {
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
    await page.getByText('What was waiting has been sent.').waitFor();
  });
}

it('gives each POST a key that stays the same, and lets it go by itself', async (test) => {
  const { page, requests } = await boot(test, afterTwoLines('Idempotency-Key'), (_, count) =>
    count > 2 ? 200 : 'drop',
  );
  await page.evaluate(() => {
    document.body.click();
    return Promise.all([window.get('$http').post('/a', {}), window.get('$resource')('/b').save({}).$promise]);
  });
  const keysOf = (path) =>
    requests.filter(({ url }) => url === path).map(({ headers }) => headers['idempotency-key']);
  const [first, second] = ['/a', '/b'].map((path) => keysOf(path)[0]);
  assert.deepEqual([keysOf('/a'), keysOf('/b')], [Array(3).fill(first), Array(3).fill(second)]);
  assert.ok(first && first !== second);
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
