/* global createLiveApp */
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { TESTED_VERSIONS } from '../support/versions.mjs';

const PROXY_PAGE = '<html><body><h1>Bad gateway</h1></body></html>';

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const version of TESTED_VERSIONS) {
  describe(`$http against a real server, on AngularJS ${version}`, () => {
    const open = (test, answer) => openLivePage(test, browser, version, answer);

    for (const place of ['before', 'after']) {
      it(`retries through an interceptor that stands ${place} ours`, async (test) => {
        const { page, requests } = await open(test, (_, count) => (count < 3 ? 503 : [200, { payload: 7 }]));
        const result = await page.evaluate(async (place) => {
          const envelope = () => ({
            request: (config) => Object.assign(config, { url: '/api' + config.url }),
            response: (response) => Object.assign(response, { data: response.data.payload }),
          });
          const { $http, outcomeOf, record } = createLiveApp(
            { retry: { delay: 1 } },
            { [place]: [envelope] },
          );
          const transformRequest = (data) => JSON.stringify({ wrapped: data });
          return [await outcomeOf($http.put('/things', 1, { transformRequest })), record];
        }, place);
        assert.deepEqual(result, [7, { toasts: [], pending: [1, 0], logged: [] }]);
        assert.deepEqual(
          requests.map(({ url, body }) => url + body),
          Array(3).fill('/api/things{"wrapped":1}'),
        );
      });
    }

    it('retries a POST only if it asks, resends its FormData, and toasts once', async (test) => {
      const { page, requests } = await open(test, () => [503, { message: 'Busy' }]);
      const toasts = await page.evaluate(async () => {
        const { $http, end, record } = createLiveApp({ retry: { delay: 1 } });
        const form = new FormData();
        form.append('file', new Blob(['the content']), 'note.txt');
        const headers = { 'Content-Type': undefined };
        await end($http.post('/plain', {}));
        await end($http.post('/upload', form, { headers, transformRequest: [], guard: { retry: 2 } }));
        return record.toasts.map(({ url, message }) => `${url} ${message}`);
      });
      assert.deepEqual(toasts, ['/plain Busy', '/upload Busy']);
      assert.deepEqual(
        requests.map(({ url }) => url),
        ['/plain', '/upload', '/upload', '/upload'],
      );
      for (const { body } of requests.slice(1)) assert.match(body, /filename="note.txt"[^]*the content/);
    });

    it('obeys Retry-After, fails at once at an hour, and sends nothing after a cancel', async (test) => {
      const { page, requests } = await open(test, ({ url }, count) =>
        count > 1 ? [200, { count }] : [429, {}, { 'Retry-After': url === '/hour' ? 3600 : 1 }],
      );
      const outcomes = await page.evaluate(async () => {
        const { $http, $q, outcomeOf } = createLiveApp({ retry: { delay: 1 } });
        const cancel = $q.defer();
        const guard = { retry: { onRetry: () => setTimeout(() => cancel.resolve()) } };
        return [
          await outcomeOf($http.get('/hour')),
          await outcomeOf($http.get('/cancelled', { timeout: cancel.promise, guard })),
          await outcomeOf($http.get('/second')),
        ];
      });
      assert.deepEqual(outcomes, ['status 429', 'abort 0', { count: 2 }]);
      assert.deepEqual(
        requests.map(({ url }) => url),
        ['/hour', '/cancelled', '/second', '/second'],
      );
      assert.ok(requests[3].at - requests[2].at > 990, 'the retry came early');
    });

    it('renews the session once for five 401s, one of them late and one in HTML', async (test) => {
      let releaseLate;
      const late = new Promise((resolve) => (releaseLate = resolve));
      const { page, requests } = await open(test, async ({ url, headers }) => {
        if (url === '/session') return [200, { token: 'new' }];
        if (headers.authorization === 'new') {
          releaseLate();
          return [200, { url }];
        }
        if (url === '/5') await late;
        return url === '/1' ? [401, PROXY_PAGE] : 401;
      });
      const [outcomes, record] = await page.evaluate(async () => {
        const { $http, outcomeOf, record } = createLiveApp({
          reauthenticate: () =>
            $http
              .post('/session')
              .then(({ data }) => ($http.defaults.headers.common.Authorization = data.token)),
        });
        $http.defaults.headers.common.Authorization = 'old';
        return [await Promise.all([1, 2, 3, 4, 5].map((id) => outcomeOf($http.get(`/${id}`)))), record];
      });
      assert.deepEqual(
        outcomes.map(({ url }) => url),
        ['/1', '/2', '/3', '/4', '/5'],
      );
      assert.equal(requests.filter(({ url }) => url === '/session').length, 1);
      assert.deepEqual([requests.length, record.pending.at(-1), record.logged], [11, 0, []]);
    });

    it('renews the session for a code that comes in a download', async (test) => {
      const { page } = await open(test, (_, count) => (count % 2 ? [403, { code: 'token_expired' }] : 200));
      const statuses = await page.evaluate(async () => {
        const { $http } = createLiveApp({
          reauthenticate: angular.noop,
          reauthenticateIf: { code: 'token_expired' },
        });
        const statusOf = ({ status }) => status;
        const download = (responseType) => $http.get('/file', { responseType }).then(statusOf, statusOf);
        return [await download('blob'), await download('arraybuffer'), await download('json')];
      });
      assert.deepEqual(statuses, [200, 200, 200]);
    });

    it('neither hangs nor loops when the renewal gets a 401 itself', async (test) => {
      const { page, requests } = await open(test, () => 401);
      const result = await page.evaluate(async () => {
        const { $http, outcomeOf, record } = createLiveApp({ reauthenticate: () => $http.post('/session') });
        return [await outcomeOf($http.get('/things')), record];
      });
      assert.deepEqual(result, ['status 401', { toasts: [], pending: [1, 2, 1, 0], logged: [] }]);
      assert.equal(requests.length, 2);
    });

    it('retries a 502 whose HTML is labelled as JSON, and calls a broken 200 a parse failure', async (test) => {
      const { page } = await open(test, ({ url }, count) => {
        if (url === '/broken') return [200, '{"cut":'];
        return count > 1 ? [200, { count }] : [502, PROXY_PAGE];
      });
      const outcomes = await page.evaluate(() => {
        const { $http, outcomeOf } = createLiveApp({ retry: { delay: 1 } });
        return Promise.all(['/proxy', '/broken'].map((url) => outcomeOf($http.get(url))));
      });
      assert.deepEqual(outcomes, [{ count: 2 }, 'parse 200']);
    });

    it('tells a drop, a timeout and an abort apart, and toasts no abort', async (test) => {
      const { page } = await open(test, ({ url }) => (url === '/drop' ? 'drop' : 'hang'));
      const record = await page.evaluate(async () => {
        const { $http, $q, $timeout, end, record } = createLiveApp();
        await end($http.get('/drop'));
        await end($http.get('/number', { timeout: 20 }));
        await end($http.get('/timer', { timeout: $timeout(angular.noop, 20) }));
        await end($http.get('/abort', { timeout: $q((resolve) => setTimeout(resolve, 20)) }));
        return record;
      });
      assert.deepEqual(
        record.toasts.map(({ url, kind }) => `${url} ${kind}`),
        ['/drop network', '/number timeout', '/timer timeout'],
      );
      assert.deepEqual([record.pending.at(-1), record.logged], [0, []]);
    });

    it('tells them apart for JSONP too, where a script that fails is a 404', async (test) => {
      const { page } = await open(test, ({ url }) => (url.startsWith('/drop') ? 'drop' : 'hang'));
      const outcomes = await page.evaluate(() => {
        const { $http, $q, $timeout, outcomeOf } = createLiveApp();
        const timeouts = [20, $timeout(angular.noop, 20), $q((resolve) => setTimeout(resolve, 20))];
        const calls = [$http.jsonp('/drop'), ...timeouts.map((timeout) => $http.jsonp('/hang', { timeout }))];
        return Promise.all(calls.map(outcomeOf));
      });
      assert.deepEqual(outcomes, ['status 404', 'timeout 0', 'timeout 0', 'abort 0']);
    });

    it('really aborts the older request of $q.latest', async (test) => {
      let arrive;
      const arrival = new Promise((resolve) => (arrive = resolve));
      const { page } = await open(test, (request) =>
        request.url === '/old' ? (arrive(request), 'hang') : [200, { fresh: true }],
      );
      await page.evaluate(() => {
        const { $http, $q } = (window.app = createLiveApp());
        window.find = $q.latest((run, url) => $http.get(url, { timeout: run.cancelled }));
        window.find('/old');
      });
      const { closed } = await arrival;
      const [outcome, { toasts, pending, logged }] = await page.evaluate(async () => [
        await window.app.outcomeOf(window.find('/new')),
        window.app.record,
      ]);
      await closed;
      assert.deepEqual([outcome, toasts, pending.at(-1), logged], [{ fresh: true }, [], 0, []]);
    });

    it('reads the message of a failed download', async (test) => {
      const { page } = await open(test, () => [
        403,
        { message: 'Zugriff für Gäste verweigert' },
        { 'Content-Type': 'application/json; charset=utf-8; v=1.0' },
      ]);
      const messages = await page.evaluate(async () => {
        const { $http, end, record } = createLiveApp();
        for (const responseType of ['blob', 'arraybuffer', 'json', 'text'])
          await end($http.get('/file', { responseType }));
        return record.toasts.map(({ message }) => message);
      });
      assert.deepEqual(messages, Array(4).fill('Zugriff für Gäste verweigert'));
    });

    it('toasts for $resource and a shared cached GET only where nobody catches', async (test) => {
      const { page, requests } = await open(test, () => 404);
      const urls = await page.evaluate(async () => {
        const { $http, $resource, end, record } = createLiveApp();
        await new Promise((resolve) => $resource('/caught').get(angular.noop, resolve));
        await end($resource('/uncaught').get().$promise);
        $http.get('/cached', { cache: true }).catch(angular.noop);
        await end($http.get('/cached', { cache: true }));
        return record.toasts.map(({ url }) => url);
      });
      assert.deepEqual(urls, ['/uncaught', '/cached']);
      assert.equal(requests.length, 3);
    });
  });
}
