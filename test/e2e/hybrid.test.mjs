/* global hybrid, startHybrid */
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import typescript from 'typescript';
import { bundle } from '../support/bundle.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { compile } from '../support/examples.mjs';
import { openLivePage } from '../support/live.mjs';
import { exampleWith } from '../support/manual.mjs';
import { fromRoot, LATEST } from '../support/versions.mjs';

const { ES2016, ES2022 } = typescript.ScriptTarget;

const CALLS = `
  function awaitCall(url) {
    const call = hybrid.$http.get(url, { headers: { Authorization: 'SECRET' } });
    for (let count = 0; count < 3; count++) (async () => void (await call))();
  }
  hybrid.zone.run(() => awaitCall('/inside'));
  hybrid.zone.runOutsideAngular(() => awaitCall('/outside'));
  hybrid.zone.run(() => void Promise.reject(new Error('Angular’s own')));`;

describe('in an ngUpgrade app', () => {
  let browser, script;
  before(async () => {
    browser = await launchChromium();
    script = await bundle(`import ${JSON.stringify(fromRoot('test/support/hybrid-app.mjs'))};`);
  });
  after(() => browser.close());

  it("RxJS gives Angular a raw response, and the safe error with the manual's line", async (test) => {
    const { page } = await openLivePage(test, browser, LATEST, () => [500, { message: 'Down' }]);
    await page.addScriptTag({ content: script });
    await page.evaluate(async () => void (window.hybrid = await startHybrid({ shownIn: '.alert' })));
    const content = `
      const { $http, $q, rxjs: { catchError, from, throwError } } = hybrid;
      hybrid.zone.run(() => {
        from($http.post('/raw')).subscribe();
        ${compile(exampleWith('catchError').code)}
        orders.subscribe();
      });`;
    await page.addScriptTag({ content });
    await page.waitForFunction(() => hybrid.record.handled.length >= 2 && hybrid.record.toasts.length);
    assert.deepEqual(await page.evaluate(() => hybrid.record.handled.sort()), ['Down', 'a raw response']);
  });

  const builds = {
    'await is compiled to the promises of zone.js': { target: ES2016 },
    'zone.js wraps reasons, as older versions do': { target: ES2016, wraps: true },
    'reportCaught matches too': { target: ES2016, options: { reportCaught: { status: 500 } } },
    'await is native': { target: ES2022 },
  };
  for (const [name, { target, wraps, options }] of Object.entries(builds)) {
    it(`an awaited call gives one toast and no secret, in NgZone or not, when ${name}`, async (test) => {
      const { page } = await openLivePage(test, browser, LATEST, ({ url }) => (url === '/last' ? 200 : 500));
      const printed = [];
      page.on('pageerror', (error) => printed.push(error.message));
      page.on(
        'console',
        (message) => /rejection|SECRET/i.test(message.text()) && printed.push(message.text()),
      );

      if (wraps)
        await page.evaluate(
          () => (window.__zone_symbol__DISABLE_WRAPPING_UNCAUGHT_PROMISE_REJECTION = false),
        );
      await page.addScriptTag({ content: script });
      await page.evaluate(async (options) => void (window.hybrid = await startHybrid(options)), options);
      await page.addScriptTag({ content: typescript.transpile(CALLS, { target }) });
      await page.waitForFunction(() => hybrid.record.toasts.length >= 2);
      // One more round trip, in which any second report would come.
      await page.evaluate(() => new Promise((resolve) => hybrid.$http.get('/last').then(() => resolve())));

      const { toasts, logged, handled } = await page.evaluate(() => hybrid.record);
      assert.deepEqual([toasts.sort(), logged, printed], [['/inside', '/outside'], [], []]);
      assert.deepEqual(
        handled.map((message) => message.includes('Angular’s own')),
        [true],
      );
    });
  }
});
