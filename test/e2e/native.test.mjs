/* global createLiveApp */
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { TESTED_VERSIONS } from '../support/versions.mjs';

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const version of TESTED_VERSIONS) {
  describe(`native promises, on AngularJS ${version}`, () => {
    it('take an awaited failure to the HTTP handler, and none to the console', async (test) => {
      const { page } = await openLivePage(test, browser, version, () => 500);
      const uncaught = [];
      page.on('pageerror', (error) => uncaught.push(error));
      // A script of the page: the browser raises no event for code that a test driver evaluates.
      await page.addScriptTag({
        content: `
          window.app = createLiveApp({}, { configure: (guard) => guard.watchNative(true) });
          (async () => {
            try { await app.$http.get('/caught'); } catch {}
            Promise.reject(new Error('native'));
            await app.$http.get('/awaited');
          })();`,
      });
      await page.waitForFunction(() => window.app.record.toasts.length);
      const { toasts, logged } = await page.evaluate(() => window.app.record);
      assert.deepEqual(
        [toasts.map(({ url }) => url), logged, uncaught],
        [['/awaited'], ['Error: native'], []],
      );
    });

    it('tell once of an async task that is handed back to $q, and not of an attempt that is repeated', async (test) => {
      const { page } = await openLivePage(test, browser, version, ({ url }, count) =>
        url === '/flaky' && count > 1 ? 200 : 500,
      );
      const { toasts, logged } = await page.evaluate(async () => {
        const configure = (guard) => guard.watchNative(true).grace(0);
        const { $http, $q, end, record } = createLiveApp({ reportCaught: { status: 500 } }, { configure });
        const task = $q.fcall(async () => await $http.get('/down'));
        task.then(angular.noop);
        await end(task);
        await end($q.retry(async () => await $http.get('/flaky'), { delay: 1 }));
        return record;
      });
      assert.deepEqual([toasts.map(({ url }) => url), logged], [['/down'], []]);
    });

    it('raise a false alarm at an awaited rejection, unless there is grace(0)', async (test) => {
      const { page } = await openLivePage(test, browser, version, () => 404);
      const reportsWith = (grace) =>
        page.evaluate(async (grace) => {
          const { $q, $timeout, record } = createLiveApp({}, { configure: (guard) => guard.grace(grace) });
          async function handle() {
            try {
              await $q.reject(new Error('awaited'));
            } catch {
              // Handled, but only after the digest.
            }
          }
          await new Promise((resolve) => $timeout(() => void handle().then(resolve)));
          await new Promise((resolve) => setTimeout(resolve));
          return record.logged;
        }, grace);
      assert.deepEqual([await reportsWith(false), await reportsWith(0)], [['Error: awaited'], []]);
    });
  });
}
