/* global createLiveApp */
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import fc from 'fast-check';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { LATEST, VERSIONS } from '../support/versions.mjs';

const RETRIES = 2;
const RETRIED = [429, 500, 503, 'drop'];

const callPlan = fc.record({
  method: fc.constantFrom('GET', 'POST'),
  // One answer for each attempt: the first, the retries and the replay.
  answers: fc.array(fc.constantFrom(200, 200, 200, 400, 401, 401, 404, ...RETRIED), {
    minLength: RETRIES + 2,
    maxLength: RETRIES + 2,
  }),
  caller: fc.constantFrom('catches', 'ignores', 'rethrows'),
  abortAfter: fc.oneof({ weight: 7, arbitrary: fc.constant(null) }, { weight: 1, arbitrary: fc.nat(60) }),
});
const plans = fc.sample(callPlan, { seed: 20_000, numRuns: 2000, unbiased: true });

/** How a call ends by the documented rules, unless an abort comes first. */
function predict({ method, answers }) {
  let retries = method === 'GET' ? RETRIES : 0;
  let replays = 1;
  return answers.find(
    (answer) => !(answer === 401 ? replays-- > 0 : RETRIED.includes(answer) && retries-- > 0),
  );
}

async function runInPage([plans, retries]) {
  const endings = [];
  const { $http, $q, end, record } = createLiveApp({
    retry: { retries, delay: 1 },
    reauthenticate: () => $http.post('/session'),
    // Sees every failure, and handles none.
    mapError({ url, kind, status }) {
      endings[url.slice(1)] = { status, network: 'drop', abort: 'abort' }[kind];
    },
  });

  function call(id) {
    const { method, caller, abortAfter } = plans[id];
    const timeout = abortAfter === null ? undefined : $q((resolve) => setTimeout(resolve, abortAfter));
    const promise = $http({ method, url: `/${id}`, timeout }).then(({ status }) => (endings[id] = status));
    if (caller === 'ignores') return promise;
    return promise.catch(caller === 'catches' ? angular.noop : $q.reject);
  }

  let next = 0;
  async function work() {
    while (next < plans.length) await end(call(next++));
  }
  await Promise.all(Array.from({ length: 20 }, work));
  await new Promise((resolve) =>
    (function check() {
      if ($http.pendingRequests.length) setTimeout(check);
      else resolve();
    })(),
  );
  return { endings, ...record };
}

describe('2,000 random calls', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  // The two ends of the range take both sides of every branch on the version.
  for (const version of [VERSIONS[0], LATEST]) {
    it(`all settle, and exactly the uncaught failures toast, on AngularJS ${version}`, async (test) => {
      const { page } = await openLivePage(test, browser, version, ({ url }, count) =>
        url === '/session' ? 200 : plans[url.slice(1)].answers[count - 1],
      );
      const { endings, toasts, pending, logged } = await page.evaluate(runInPage, [plans, RETRIES]);

      const expected = plans.map((plan, id) =>
        plan.abortAfter !== null && endings[id] === 'abort' ? 'abort' : predict(plan),
      );
      const uncaught = plans.flatMap(({ caller }, id) =>
        caller === 'catches' || [200, 'abort'].includes(expected[id]) ? [] : id,
      );
      assert.deepEqual(endings, expected);
      assert.deepEqual(new Set(endings), new Set([200, 400, 401, 404, 'abort', ...RETRIED]));
      assert.deepEqual(
        toasts.map(({ url }) => Number(url.slice(1))).sort((first, second) => first - second),
        uncaught,
      );
      assert.deepEqual([Math.min(...pending), pending.at(-1), logged], [0, 0, []]);
    });
  }
});
