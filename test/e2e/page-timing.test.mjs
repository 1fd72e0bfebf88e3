/* global createLiveApp */
// shownIn with a message that comes from outside a digest.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { TESTED_VERSIONS } from '../support/versions.mjs';

const answer = ({ url }) => [Number(url.slice(1)), { message: `Answer ${url}` }];

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const version of TESTED_VERSIONS) {
  it(`on AngularJS ${version}, sees a message from a catch after await, an event or a timer`, async (test) => {
    const { page } = await openLivePage(test, browser, version, (request) =>
      request.url === '/drop' ? 'drop' : answer(request),
    );
    const { toasts, logged } = await page.evaluate(async () => {
      const { $http, $injector, end, record } = createLiveApp({ shownIn: '.error' });
      const show = () => document.body.insertAdjacentHTML('beforeend', '<p class="error">Not saved</p>');
      window.addEventListener('failed', show);
      const uses = {
        '/500': (call) => (async () => await call)().catch(show),
        '/403': (call) => call.catch(() => window.dispatchEvent(new Event('failed'))),
        '/404': (call) => call.catch(() => setTimeout(show, 50)),
        '/drop': (call) => call.catch(angular.noop),
      };
      for (const [url, use] of Object.entries(uses)) {
        const call = $http.get(url);
        use(call);
        await end(call);
        await new Promise((resolve) => $injector.get('$browser').notifyWhenNoOutstandingRequests(resolve));
      }
      return record;
    });
    assert.deepEqual([toasts.map(({ url }) => url), logged], [['/drop'], []]);
  });
}
