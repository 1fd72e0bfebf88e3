/* global app, createLiveApp */
// The order of writes, and when one is told, against a real server.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { LATEST, VERSIONS } from '../support/versions.mjs';

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const version of [VERSIONS[0], LATEST]) {
  describe(`writes, on AngularJS ${version}:`, () => {
    /** The page's `app.renew()` ends a renewal, and `app.failed(n)` waits for so many failed attempts. */
    async function open(test, answer, options = {}) {
      const live = await openLivePage(test, browser, version, answer);
      await live.page.evaluate((options) => {
        let [failures, onFailure] = [0, () => {}];
        const counting = ($q) => ({
          responseError: (reason) => (failures++, setTimeout(() => onFailure()), $q.reject(reason)),
        });
        const reauthenticate = () => app.$q((resolve) => (app.renew = () => (app.signIn(), resolve())));
        window.app = createLiveApp({ reauthenticate, ...options }, { after: [['$q', counting]] });
        app.signIn = () => (app.$http.defaults.headers.common.Authorization = 'new');
        app.failed = (count) => new Promise((resolve) => (onFailure = () => failures >= count && resolve()));
        app.$http.defaults.headers.common.Authorization = 'old';
      }, options);
      return { ...live, bodies: () => live.requests.map(({ body }) => body) };
    }
    const bySession = ({ headers, body }) => (headers.authorization === 'new' ? [200, body] : 401);

    it('three rows of one URL are all saved after a renewal', async (test) => {
      const { page } = await open(test, bySession);
      const saved = await page.evaluate(async () => {
        const calls = [1, 2, 3].map((id) => app.outcomeOf(app.$http.put('/api/books', { id })));
        await app.failed(3);
        app.renew();
        return Promise.all(calls);
      });
      assert.deepEqual(saved, [{ id: 1 }, { id: 2 }, { id: 3 }]);
    });

    it("$resource's old save does not overwrite a new one", async (test) => {
      const { page, bodies } = await open(test, bySession);
      const outcome = await page.evaluate(async () => {
        const Book = app.$resource('/books/:id', { id: '@id' });
        const old = app.outcomeOf(new Book({ id: 1, text: 'old' }).$save());
        await app.failed(1);
        app.signIn();
        await new Book({ id: 1, text: 'new' }).$save();
        app.renew();
        return old;
      });
      assert.deepEqual(
        [outcome, bodies().map((body) => JSON.parse(body).text)],
        ['status 401', ['old', 'new']],
      );
    });

    it('two PATCHes go again in the order made, one at a time', async (test) => {
      const events = [];
      const { page } = await open(test, async (request) => {
        const isRenewed = request.headers.authorization === 'new';
        if (isRenewed) events.push(`got ${request.body}`);
        if (request.body === '1') await sleep(100);
        if (isRenewed) events.push(`answered ${request.body}`);
        return bySession(request);
      });
      await page.evaluate(async () => {
        const calls = ['1', '2'].map((data) => app.$http({ method: 'PATCH', url: '/books/1', data }));
        await app.failed(2);
        app.renew();
        await Promise.all(calls);
      });
      assert.deepEqual(events, ['got 1', 'answered 1', 'got 2', 'answered 2']);
    });

    it('a lost answer does not let the old text win', async (test) => {
      const { page, bodies } = await open(test, ({ body }) => (body === 'old' ? 503 : 504), {
        retry: { delay: 300 },
      });
      const outcomes = await page.evaluate(async () => {
        const old = app.outcomeOf(app.$http.put('/doc', 'old'));
        await app.failed(1);
        return Promise.all([old, app.outcomeOf(app.$http.put('/doc', 'new', { guard: { retry: false } }))]);
      });
      assert.deepEqual(
        [outcomes, bodies()],
        [
          ['status 503', 'status 504'],
          ['old', 'new'],
        ],
      );
    });

    it('no call goes out as the next user', async (test) => {
      const { page, requests } = await open(test, ({ url }) => (url === '/doc' ? 503 : 200), {
        retry: { delay: 300 },
      });
      const outcome = await page.evaluate(async () => {
        const waiting = app.outcomeOf(app.$http.put('/doc', {}, { timeout: app.$q.defer().promise }));
        await app.failed(1);
        app.$q.stopResending();
        app.signIn();
        await app.$q.delay(400).then(() => app.$http.get('/next'));
        return waiting;
      });
      assert.deepEqual(
        [outcome, requests.map(({ url, headers }) => `${url} ${headers.authorization}`)],
        ['status 503', ['/doc old', '/next new']],
      );
    });

    it('each failed save gets a word of its own, and so does each message of a chat', async (test) => {
      const reasons = ['It is in use.', 'It is locked.'];
      const answer = async ({ url }, count) =>
        url === '/rows' ? sleep(300, [409, { message: reasons[count - 1] }]) : 500;
      const { page } = await open(test, answer, { collapseWithin: 60000, remindAfter: 60000 });
      const told = (count) => page.waitForFunction((count) => app.record.toasts.length === count, count);
      await page.evaluate(() => {
        document.body.innerHTML = `<button onclick="app.$http.delete('/doc')">Delete</button>
          <button onclick="app.$http.put('/rows', {})">Save</button>
          <textarea onkeydown="if (event.key === 'Enter') { app.$http.post('/chat'); return false; }"></textarea>`;
        app.$http.get('/poll');
      });
      await told(1);
      await page.getByText('Delete').click();
      await told(2);
      for (let click = 0; click < 2; click++) await page.getByText('Save').click();
      await told(4);
      for (const count of [5, 6]) {
        await page.locator('textarea').pressSequentially('Hi\n');
        await told(count);
      }
      const urls = await page.evaluate(() => app.record.toasts.map(({ url }) => url));
      assert.deepEqual(urls, ['/poll', '/doc', '/rows', '/rows', '/chat', '/chat']);
    });
  });
}
