/* global app, createLiveApp */
// A real server that stops and starts again.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { fromRoot, TESTED_VERSIONS } from '../support/versions.mjs';

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const version of TESTED_VERSIONS) {
  describe(`an outage, on AngularJS ${version}`, () => {
    it('is told once to a page that polls, and again for Save, and then ends', async (test) => {
      const { page, stop, start } = await openLivePage(test, browser, version, () => 200);
      await page.evaluate(() => {
        const onReconnect = () => app.record.toasts.push({ url: 'back' });
        const { $http } = (window.app = createLiveApp({ remindAfter: 60000, onReconnect }));
        app.failures = 0;
        const poll = () =>
          $http
            .get(`/poll/${app.failures % 3}`)
            .then(angular.noop, (reason) => (app.failures++, app.$q.reject(reason)));
        app.timer = setInterval(poll, 20);
        document.body.appendChild(document.createElement('button')).onclick = () => $http.put('/save', {});
      });

      await stop();
      await page.waitForFunction(() => app.failures >= 30);
      // A poll that begins just after a click counts as asked for too.
      await page.evaluate(() => clearInterval(app.timer));
      await page.click('button');
      await page.waitForFunction(() => app.record.toasts.length >= 2);
      await start();
      const { toasts, logged } = await page.evaluate(async () => {
        for (const url of ['/poll/0', '/poll/1']) await app.end(app.$http.get(url));
        return app.record;
      });
      assert.deepEqual([toasts.map(({ url }) => url), logged], [['/poll/0', '/save', 'back'], []]);
    });

    it('signs nobody out when the renewal finds no server', async (test) => {
      const { page, stop } = await openLivePage(test, browser, version, () => 401);
      await page.exposeFunction('stopServer', stop);
      const [outcome, signOuts, { toasts }] = await page.evaluate(async () => {
        const signOuts = [];
        const { $http, $q, end, outcomeOf, record } = createLiveApp({
          reauthenticate: () => $q.when(window.stopServer()).then(() => $http.post('/session')),
          onStatus: { 401: ({ url }) => signOuts.push(url) },
        });
        const call = $http.get('/things');
        await end(call);
        return [await outcomeOf(call), signOuts, record];
      });
      assert.deepEqual([outcome, signOuts, toasts.map(({ kind }) => kind)], ['status 401', [], ['network']]);
    });

    it("is not what ng-file-upload's abort() means", async (test) => {
      let arrive;
      const arrival = new Promise((resolve) => (arrive = resolve));
      const { page, requests } = await openLivePage(test, browser, version, () =>
        requests.length > 1 ? 200 : (arrive(), 'hang'),
      );
      await page.addScriptTag({ path: fromRoot('node_modules/ng-file-upload/dist/ng-file-upload.js') });
      await page.evaluate(() => {
        window.app = createLiveApp(
          { retry: { delay: 1 }, reportCaught: () => true },
          { modules: ['ngFileUpload'] },
        );
        app.upload = app.$injector
          .get('Upload')
          .upload({ method: 'PUT', url: '/file', data: { file: new File(['text'], 'note.txt') } });
      });
      await arrival;
      const [outcome, { toasts, logged }] = await page.evaluate(async () => {
        app.upload.abort();
        await app.end(app.upload);
        return [await app.outcomeOf(app.upload), app.record];
      });
      assert.deepEqual([outcome, requests.length, toasts, logged], ['abort 0', 1, [], []]);
    });
  });
}

for (const version of TESTED_VERSIONS) {
  it(`on AngularJS ${version}, a call that hangs is ended and told, and an upload is not`, async (test) => {
    const { page, requests } = await openLivePage(test, browser, version, () => 'hang');
    await page.addScriptTag({ path: fromRoot('node_modules/ng-file-upload/dist/ng-file-upload.js') });
    const [kinds, { toasts, pending }] = await page.evaluate(async () => {
      const { $injector, $http, $q, $timeout, outcomeOf, record } = createLiveApp(
        { timeout: 500, reportCaught: () => true },
        { modules: ['ngFileUpload'] },
      );
      $injector.get('Upload').upload({ url: '/upload', data: { file: new File(['text'], 'note.txt') } });
      const cancel = $q.defer();
      $timeout(cancel.resolve, 100);
      const configs = [{}, { timeout: $q.defer().promise }, { timeout: cancel.promise }];
      return [
        await Promise.all(configs.map((config, index) => outcomeOf($http.get(`/${index}`, config)))),
        record,
      ];
    });
    assert.deepEqual(kinds, ['timeout 0', 'timeout 0', 'abort 0']);
    assert.deepEqual([toasts.map(({ url }) => url), pending.at(-1)], [['/0', '/1'], 1]);
    await Promise.all(requests.filter(({ url }) => url !== '/upload').map(({ closed }) => closed));
  });

  it(`on AngularJS ${version}, a retry leaves the newer text on the server`, async (test) => {
    const { page, requests } = await openLivePage(test, browser, version, (_, count) =>
      count > 1 ? 200 : 503,
    );
    const outcomes = await page.evaluate(() => {
      let saveAgain;
      const { $http, outcomeOf } = createLiveApp({ retry: { onRetry: () => saveAgain() } });
      const save = (text) => outcomeOf($http.put('/doc', text));
      return Promise.all([save('old'), new Promise((resolve) => (saveAgain = () => resolve(save('new'))))]);
    });
    assert.deepEqual(
      [outcomes, requests.map(({ body }) => body)],
      [
        ['status 503', {}],
        ['old', 'new'],
      ],
    );
  });
}
