// Runs one set of tests, and prints one total. The set 'main' has each test of behaviour, on the newest AngularJS and
// where that can matter on the oldest. The set 'others' has the other versions, builds and browsers, and the installs.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import karma from 'karma';
import { findChromium } from './support/chromium.mjs';
import { findFirefox } from './support/firefox.mjs';
import { fromRoot, LATEST, VERSIONS } from './support/versions.mjs';

/** Those that need no interceptor. */
const CORE_SPECS = 'fcall,promisify,tracker,properties,queue,timing,matchers,steps';

const ONLY_IN_OTHERS = /(install|shop-inspected)\.test\.mjs$/;
const LONGEST = /install|shop|adoption/;

const [, , set = 'main'] = process.argv;
if (!['main', 'others'].includes(set)) throw new Error(`There is no set of tests named ${set}.`);
process.env.TEST_SET = set;

const total = { passed: 0, failed: 0 };

async function runKarma(
  version,
  browser,
  { bundle = 'angular-q-guard.min.js', inspector = 'off', specs = '' } = {},
) {
  console.log(`\n${bundle} on AngularJS ${version} in ${browser}, with the inspector ${inspector}`);
  Object.assign(process.env, {
    ANGULAR_VERSION: version,
    BROWSER_NAME: browser,
    BUNDLE: bundle,
    INSPECTOR: inspector,
    SPECS: specs,
  });
  const config = await karma.config.parseConfig(
    fromRoot('karma.conf.js'),
    {},
    { promiseConfig: true, throwErrors: true },
  );
  let results = { success: 0, failed: 0 };
  const exitCode = await new Promise((resolve) => {
    const server = new karma.Server(config, resolve);
    server.on('run_complete', (browsers, summary) => (results = summary));
    server.start();
  });
  total.passed += results.success;
  // A browser that crashes fails no spec, but it is a failure.
  total.failed += results.failed || Number(exitCode !== 0);
}

/** A file that has tests in both sets picks them by one of these two names. */
function hasTestsInSet(path) {
  if (ONLY_IN_OTHERS.test(path)) return set === 'others';
  return set === 'main' || /TESTED_VERSIONS|isInSet/.test(readFileSync(path, 'utf8'));
}

async function runNodeTests() {
  const files = readdirSync(fromRoot('test'), { recursive: true })
    .filter((name) => name.endsWith('.test.mjs'))
    // These take longest, so they start first.
    .sort((first, second) => LONGEST.test(second) - LONGEST.test(first))
    .map((name) => join(fromRoot('test'), name))
    .filter(hasTestsInSet);
  const counting = (outcome) => (event) => {
    if (event.details.type !== 'suite' || event.details.error?.failureType === 'hookFailed') total[outcome]++;
  };
  const report = run({ files, concurrency: 3, timeout: 1_800_000 })
    .on('test:pass', counting('passed'))
    .on('test:fail', counting('failed'))
    .compose(new spec());
  report.pipe(process.stdout);
  await finished(report);
}

async function runOtherSpecs() {
  for (const version of VERSIONS.slice(1, -1)) await runKarma(version, 'Chromium');
  await runKarma(LATEST, 'Chromium', { bundle: 'angular-q-guard.slim.min.js' });
  for (const version of [VERSIONS[0], LATEST])
    await runKarma(version, 'Chromium', { bundle: 'angular-q-guard.core.min.js', specs: CORE_SPECS });
  for (const version of [VERSIONS[0], LATEST]) await runKarma(version, 'Chromium', { inspector: 'open' });
  if (findFirefox()) await runKarma(LATEST, 'Firefox');
  else console.log('\nFirefox is not installed, so the specs did not run in it. Set FIREFOX_BIN if it is.');
}

try {
  process.env.CHROME_BIN = await findChromium();
  if (set === 'others') await runOtherSpecs();
  else for (const version of [LATEST, VERSIONS[0]]) await runKarma(version, 'Chromium');
  await runNodeTests();
} catch (error) {
  console.error(error.message);
  total.failed++;
}
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed ? 1 : 0;
