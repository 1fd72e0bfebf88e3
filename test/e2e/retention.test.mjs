/* global createLiveApp, gc */
// A minifier moves functions into their callers, where a closure that lives long keeps more than it does in the source.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { isInSet, LATEST } from '../support/versions.mjs';

/** Each runs in the page. It gives `watch` what must be let go, and lists what the app keeps. */
const FLOW_CASES = {
  'a promise that cancels, and has not yet': async ({ $q, end }, watch) => {
    const source = $q.defer().promise;
    await end(watch($q.when(watch({})).cancelOn(source)));
    return [source];
  },
  'a scope that cancels': async ({ $injector, $q, end }, watch) => {
    const scope = $injector.get('$rootScope').$new();
    await end(watch($q.when(watch({})).cancelOn(scope)));
    return [scope];
  },
  'a signal that cancels': async ({ $q, end }, watch) => {
    const { signal } = new AbortController();
    await end(watch($q.when(watch({})).cancelOn(signal)));
    return [signal];
  },
  'a queue, and the promise of its task': async ({ $q, end }, watch) => {
    const queue = $q.queue();
    const promise = queue.add(watch(() => 1));
    await end(promise);
    return [queue, promise];
  },
};
const HTTP_CASES = {
  'the response of a call that was sent again': async ({ $http, end }, watch) => {
    let response;
    await end(watch($http.put('/flaky', {})).then(watch((given) => (response = given))));
    return [response];
  },
};

async function countAlive([source, isCore]) {
  const $injector = isCore
    ? angular.injector(['ng', 'qGuard'])
    : createLiveApp({ retry: { delay: 1 } }).$injector;
  // Waits for a promise, and then for the end of that digest.
  const end = (promise) => new Promise((resolve) => promise.finally(() => void setTimeout(resolve)));
  const app = { $injector, $q: $injector.get('$q'), $http: $injector.get('$http'), end };
  const references = [];
  const watch = (value) => (references.push(new WeakRef(value)), value);
  window.kept = [app, await (0, eval)(source)(app, watch)];
  // It runs in a task of its own, whose stack refers to nothing.
  await gc({ type: 'major', execution: 'async' });
  return { watched: references.length, alive: references.filter((each) => each.deref()).length };
}

let browser;
before(async () => (browser = await launchChromium(['--js-flags=--expose-gc'])));
after(() => browser.close());

// A function that has two callers in one build may have one in another.
const BUILDS = [
  ...(isInSet('main') ? ['angular-q-guard'] : []),
  ...(isInSet('others') ? ['angular-q-guard.slim', 'angular-q-guard.core'] : []),
];
for (const build of BUILDS) {
  describe(`${build}.min.js lets go of finished work while the app keeps`, () => {
    const isCore = build.endsWith('core');
    for (const [name, run] of Object.entries(isCore ? FLOW_CASES : { ...FLOW_CASES, ...HTTP_CASES })) {
      it(name, { timeout: 60_000 }, async (test) => {
        const answer = (request, count) => (count > 1 ? 200 : 503);
        const { page } = await openLivePage(test, browser, LATEST, answer, build);
        const { watched, alive } = await page.evaluate(countAlive, [String(run), isCore]);
        assert.ok(watched > 0);
        assert.equal(alive, 0);
      });
    }
  });
}
