// Runs one set of tests, and prints one total. The set 'main' has each test of behaviour, on the newest AngularJS and
// where that can matter on the oldest. The set 'others' has the other versions, builds and browsers, and the installs.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { findChromium } from './support/chromium.mjs';
import { findFirefox } from './support/firefox.mjs';
import { fromRoot, LATEST, VERSIONS } from './support/versions.mjs';

const [OLDEST] = VERSIONS;

/** Those that need no interceptor. */
const CORE_SPECS = 'fcall,promisify,tracker,properties,queue,timing,matchers,steps';

/** Those that are about bodies, texts, drawing or pure functions, in which AngularJS has no part. */
const VERSIONLESS_SPECS =
  'bodies,for-users,messages,rules,secrets,large-requests,hold-state,write-order,progress,suggestions,notices,outbox';

const ONLY_IN_OTHERS = /(install|bundle|paths|shop-inspected)\.test\.mjs$/;

/** The jobs that take longest start first, so that no core is idle at the end. */
const LONGEST = ['install', 'adoption', 'shop', 'specs', 'hold-harms', 'soak', 'demo', 'page', 'recipes'];

/** Most jobs also wait for timers, so three keep two cores busy. */
const JOBS_AT_ONCE = 3;

const [, , set = 'main'] = process.argv;
if (!['main', 'others'].includes(set)) throw new Error(`There is no set of tests named ${set}.`);
process.env.TEST_SET = set;

const total = { passed: 0, failed: 0 };

async function runSpecs({
  version = LATEST,
  browser = 'Chromium',
  bundle = 'angular-q-guard.min.js',
  inspector = 'off',
  specs = '',
  except = '',
}) {
  const env = {
    ...process.env,
    ANGULAR_VERSION: version,
    BROWSER_NAME: browser,
    BUNDLE: bundle,
    INSPECTOR: inspector,
    SPECS: specs,
    SPECS_EXCEPT: except,
  };
  const child = fork(fromRoot('test/support/run-specs.mjs'), { env, silent: true });
  let results = { success: 0, failed: 0 };
  child.on('message', (sent) => (results = sent));
  const [output, errors, [exitCode]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  total.passed += results.success;
  // A browser that crashes fails no spec, but it is a failure.
  total.failed += results.failed || Number(exitCode !== 0);
  return `${bundle} on AngularJS ${version} in ${browser}, with the inspector ${inspector}\n${output}${errors}`;
}

function runFile(path) {
  const counting = (outcome) => (event) => {
    // A suite counts only for a fault of its own, as when a hook or its body throws.
    const { type, error } = event.details;
    if (type !== 'suite' || (error && error.failureType !== 'subtestsFailed')) total[outcome]++;
  };
  return text(
    run({ files: [path], timeout: 1_800_000 })
      .on('test:pass', counting('passed'))
      .on('test:fail', counting('failed'))
      .compose(new spec()),
  );
}

function runsOfSpecs() {
  if (set === 'main') return [{}, { version: OLDEST, except: VERSIONLESS_SPECS }];
  if (!findFirefox())
    console.log('Firefox is not installed, so the specs do not run in it. Set FIREFOX_BIN if it is.');
  return [
    ...(findFirefox() ? [{ browser: 'Firefox' }] : []),
    ...[OLDEST, LATEST].map((version) => ({ version, inspector: 'open' })),
    ...VERSIONS.slice(1, -1).map((version) => ({ version })),
    { version: OLDEST, specs: VERSIONLESS_SPECS },
    { bundle: 'angular-q-guard.slim.min.js' },
    ...[OLDEST, LATEST].map((version) => ({
      version,
      bundle: 'angular-q-guard.core.min.js',
      specs: CORE_SPECS,
    })),
  ];
}

/** A file that has tests in both sets picks them by one of these names. */
function hasTestsInSet(path) {
  if (ONLY_IN_OTHERS.test(path)) return set === 'others';
  return (
    set === 'main' || /TESTED_VERSIONS|TESTED_BUILD|isInSet|openNoticesPage/.test(readFileSync(path, 'utf8'))
  );
}

/** Each gives its report. */
function listJobs() {
  const files = readdirSync(fromRoot('test'), { recursive: true })
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => join(fromRoot('test'), name))
    .filter(hasTestsInSet);
  const rankOf = ({ name }) => [...LONGEST, ''].findIndex((start) => name.startsWith(start));
  return [
    ...files.map((path) => ({ name: basename(path), start: () => runFile(path) })),
    ...runsOfSpecs().map((settings) => ({ name: 'specs', start: () => runSpecs(settings) })),
  ].sort((first, second) => rankOf(first) - rankOf(second));
}

try {
  process.env.CHROME_BIN = await findChromium();
  // A date that is read in local time by mistake is right only in UTC.
  process.env.TZ = 'Asia/Kolkata';
  const jobs = listJobs();
  async function work() {
    while (jobs.length) console.log(await jobs.shift().start());
  }
  await Promise.all(Array.from({ length: JOBS_AT_ONCE }, work));
} catch (error) {
  console.error(error.message);
  total.failed++;
}
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed ? 1 : 0;
