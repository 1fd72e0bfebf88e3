/* global workloads, probes */
// Measures speed and memory in Chromium, and fails if a limit is missed. docs/performance.md has the method.
import { cpus } from 'node:os';
import { launchChromium } from '../test/support/chromium.mjs';
import { angularScript, fromRoot, LATEST } from '../test/support/versions.mjs';

const WARM_UP_ROUNDS = 5;
const ROUNDS = 31;
const MEGABYTE = 1e6;

const LIBRARIES = {
  stock: { scripts: [], modules: [] },
  guard: { scripts: ['dist/angular-q-guard.min.js'], modules: ['qGuard'] },
  bluebird: {
    scripts: [
      'node_modules/bluebird/js/browser/bluebird.min.js',
      'node_modules/angular-bluebird-promises/dist/angular-bluebird-promises.js',
    ],
    modules: ['mwl.bluebird'],
  },
};

const version = process.env.ANGULAR_VERSION ?? LATEST;
const usual = await launchChromium(['--js-flags=--expose-gc']);
// Its young generation holds a whole run, so that no collection falls inside one.
const roomy = await launchChromium([
  '--js-flags=--expose-gc --min-semi-space-size=256 --max-semi-space-size=256',
]);

/** Each library gets a page of its own, so that none shapes the code that V8 compiles for another. */
async function open(browser, name) {
  const page = await browser.newPage();
  await page.addScriptTag({ path: angularScript('angular', version) });
  for (const script of LIBRARIES[name].scripts) await page.addScriptTag({ path: fromRoot(script) });
  await page.evaluate((modules) => (window.libraryModules = modules), LIBRARIES[name].modules);
  await page.addScriptTag({ path: fromRoot('bench/workloads.js') });
  return page;
}

/** Milliseconds for one run of a workload, as the mean of `runs` in a row. */
const time = (page, workload, size, runs = 1) =>
  page.evaluate(
    ([workload, size, runs]) => {
      // A full collection would also discard optimised code, and the run would time the compiler.
      window.gc({ type: 'minor' });
      const start = performance.now();
      for (let run = 0; run < runs; run++) workloads[workload](size);
      return (performance.now() - start) / runs;
    },
    [workload, size, runs],
  );

/** Runs the contenders in turn, starting with another each round. Gives each one's median ratio to the first. */
async function medianRatios(contenders) {
  const rounds = [];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    const times = [];
    for (let turn = 0; turn < contenders.length; turn++) {
      const index = (round + turn) % contenders.length;
      times[index] = await contenders[index]();
    }
    if (round >= WARM_UP_ROUNDS) rounds.push(times.map((each) => each / times[0]));
  }
  return contenders.map(
    (_, index) => rounds.map((ratios) => ratios[index]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
}

async function withPages(browser, names, measure) {
  const pages = [];
  for (const name of names) pages.push(await open(browser, name));
  const result = await measure(pages);
  for (const page of pages) await page.close();
  return result;
}

const againstStock = (workload, others) =>
  withPages(usual, ['stock', ...others], async (pages) =>
    (await medianRatios(pages.map((page) => () => time(page, workload)))).slice(1),
  );

async function scaling(browser, workload, names) {
  const ratios = [];
  for (const name of names) {
    const contenders = (page) => [() => time(page, workload, 1e4, 10), () => time(page, workload, 1e5)];
    ratios.push((await withPages(browser, [name], ([page]) => medianRatios(contenders(page))))[1]);
  }
  return ratios;
}

const heapGrowth = (probe, size) =>
  withPages(usual, ['guard'], async ([page]) => {
    const session = await page.context().newCDPSession(page);
    async function heapAfter(count) {
      await page.evaluate(([probe, count]) => probes[probe](count), [probe, count]);
      await session.send('HeapProfiler.collectGarbage');
      return (await session.send('Runtime.getHeapUsage')).usedSize;
    }
    const before = await heapAfter(1000);
    return [((await heapAfter(size)) - before) / MEGABYTE];
  });

const BOTH = ['guard', 'bluebird'];
const scalingRows = (browser, limit) => [
  ['steps of a chain', limit, () => scaling(browser, 'longChain', ['guard', 'stock'])],
  ['steps of a rejected chain', limit, () => scaling(browser, 'longRejectedChain', ['guard', 'stock'])],
  ['unhandled rejections in one digest', limit, () => scaling(browser, 'unhandled', ['guard'])],
  ['tasks in a queue', limit, () => scaling(browser, 'queue', ['guard', 'stock'])],
];
const SECTIONS = {
  'Time against stock $q (in brackets: angular-bluebird-promises)': [
    ['20-step then chains', 1.15, () => againstStock('chains', BOTH)],
    ['$q.all over 1,000 deferreds', 1.25, () => againstStock('all', BOTH)],
    ['a rejection caught after 8 steps', 1.4, () => againstStock('caught', BOTH)],
    ['reporting a reason of 20,000 objects', 0.2, () => againstStock('largeReason', ['guard'])],
  ],
  'Time for 100,000 against 10,000, with no collection in a run (in brackets: stock $q)': scalingRows(
    roomy,
    12,
  ),
  'The same with the default heap, where only the larger size outgrows the young generation':
    scalingRows(usual),
  'Heap growth in MB': [
    ['a million promises, a tenth rejected', 1, () => heapGrowth('settled', 1e6)],
    ['a million steps of an endless chain', 1, () => heapGrowth('endlessChain', 1e6)],
    ['the same, rejected', 1, () => heapGrowth('endlessRejectedChain', 1e6)],
    ['the same, with a catch on each step', 1, () => heapGrowth('endlessCaughtChain', 1e6)],
    ['100,000 rounds of poll', 1, () => heapGrowth('poll', 1e5)],
  ],
};

const filter = process.argv[2] ?? '';
console.log(`AngularJS ${version}, Chromium ${usual.version()}, ${cpus().length} x ${cpus()[0].model}`);
try {
  for (const [title, rows] of Object.entries(SECTIONS)) {
    console.log(`\n${title}`);
    for (const [name, limit, measure] of rows.filter(([name]) => name.includes(filter))) {
      const [ours, other] = await measure();
      const figures = ours.toFixed(3) + (other === undefined ? '' : ` (${other.toFixed(3)})`);
      const isMissed = limit !== undefined && !(ours <= limit);
      const verdict = limit === undefined ? '' : `limit ${limit}${isMissed ? '  MISSED' : ''}`;
      console.log(`  ${name.padEnd(40)}${figures.padEnd(18)}${verdict}`.trimEnd());
      if (isMissed) process.exitCode = 1;
    }
  }
} finally {
  await usual.close();
  await roomy.close();
}
