/* global failRows, fillPage, flood, holdThousand, workloads, probes */
// Measures speed and memory in Chromium, and fails if a limit is missed. docs/performance.md has the method.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { angularScript, fromRoot, LATEST } from '../test/support/versions.mjs';
import { launch } from './browser.mjs';

const WARM_UP_ROUNDS = 5;
const ROUNDS = 21;
const PAGE_SETS = 5;
const MEGABYTE = 1e6;

const LIBRARIES = {
  stock: { scripts: [], modules: [] },
  guard: { scripts: ['dist/angular-q-guard.min.js'], modules: ['qGuard'] },
  slim: { scripts: ['dist/angular-q-guard.slim.min.js'], modules: ['qGuard'] },
  core: { scripts: ['dist/angular-q-guard.core.min.js'], modules: ['qGuard'] },
  notices: {
    scripts: ['dist/angular-q-guard.min.js', 'dist/angular-q-guard.notices.min.js'],
    modules: ['qGuard'],
  },
  earlier: { scripts: [process.env.EARLIER], modules: ['qGuard'] },
  inspector: {
    scripts: ['dist/angular-q-guard.min.js', 'dist/angular-q-guard.inspector.min.js'],
    modules: ['qGuard'],
  },
  bluebird: {
    scripts: [
      'node_modules/bluebird/js/browser/bluebird.min.js',
      'node_modules/angular-bluebird-promises/dist/angular-bluebird-promises.min.js',
    ],
    modules: ['mwl.bluebird'],
  },
};

const version = process.env.ANGULAR_VERSION ?? LATEST;
const usual = await launch('--expose-gc');
// Its young generation holds a whole run, so that no collection falls inside one.
const roomy = await launch('--expose-gc --min-semi-space-size=256 --max-semi-space-size=256');

/** Each library gets a page of its own, so that none shapes the code that V8 compiles for another. */
async function open(browser, name) {
  const page = await browser.newPage();
  await page.load(angularScript('angular', version));
  for (const script of LIBRARIES[name].scripts) await page.load(resolve(fromRoot(''), script));
  await page.evaluate((modules) => (window.libraryModules = modules), LIBRARIES[name].modules);
  for (const name of ['workloads', 'writes', 'large']) await page.load(fromRoot(`bench/${name}.js`));
  return page;
}

/** Milliseconds for one run of a workload, as the mean of `runs` in a row. */
const time = (page, workload, { size, runs = 1, isCold } = {}) =>
  page.evaluate(
    ([workload, size, runs, isCold]) => {
      // A full collection also discards optimised code, so the run starts cold, as most code on a page does.
      if (isCold) window.gc();
      else window.gc({ type: 'minor' });
      const start = performance.now();
      for (let run = 0; run < runs; run++) workloads[workload](size);
      return (performance.now() - start) / runs;
    },
    [workload, size, runs, isCold],
  );

const median = (values) => values.sort((first, second) => first - second)[values.length >> 1];

/** Runs the contenders in turn, starting with another each round. Gives median times, and ratios to the first. */
async function compare(contenders, warmUpRounds = WARM_UP_ROUNDS, count = ROUNDS) {
  const rounds = [];
  for (let round = 0; round < warmUpRounds + count; round++) {
    const times = [];
    for (let turn = 0; turn < contenders.length; turn++) {
      const index = (round + turn) % contenders.length;
      times[index] = await contenders[index]();
    }
    if (round >= warmUpRounds) rounds.push(times);
  }
  return contenders.map((_, index) => ({
    milliseconds: median(rounds.map((times) => times[index])),
    ratio: median(rounds.map((times) => times[index] / times[0])),
  }));
}

async function withPages(browser, names, measure) {
  const pages = [];
  for (const name of names) pages.push(await open(browser, name));
  const result = await measure(pages);
  for (const page of pages) await page.close();
  return result;
}

const againstStockOnce = (workload, others, { isCold, hasDebugger } = {}) =>
  withPages(usual, ['stock', ...others], async (pages) => {
    if (hasDebugger) for (const page of pages) await page.attachDebugger();
    const [stock, ours, other] = await compare(pages.map((page) => () => time(page, workload, { isCold })));
    const units = await pages[0].evaluate((workload) => window.unitsPerRun[workload], workload);
    const each = ({ milliseconds }) => ((milliseconds * 1000) / units).toFixed(2);
    return [ours.ratio, other?.ratio, units && `${each(ours)} against ${each(stock)} µs`];
  });

/** What V8 makes of the same code differs from page to page, so this takes the middle of several. */
async function middleOf(measure) {
  const results = [];
  for (let set = 0; set < PAGE_SETS; set++) results.push(await measure());
  return results.sort(([first], [second]) => first - second)[PAGE_SETS >> 1];
}

const againstStock = (...args) => middleOf(() => againstStockOnce(...args));

/** `tenAtOnce` is for work that comes back to all its promises. One small run would find them in the processor's cache. */
async function scaling(browser, workload, names, size = 1e5, tenAtOnce) {
  const ratios = [];
  for (const name of names) {
    const contenders = (page) => [
      async () =>
        tenAtOnce
          ? (await time(page, tenAtOnce, { size: size / 10 })) / 10
          : time(page, workload, { size: size / 10, runs: 10 }),
      () => time(page, workload, { size }),
    ];
    ratios.push((await withPages(browser, [name], ([page]) => compare(contenders(page))))[1].ratio);
  }
  return ratios;
}

/** What shownIn adds to a failed call that ends in a toast, in units of one search with its selector. */
const costOfLooking = () =>
  withPages(usual, ['guard'], async ([page]) => {
    await page.evaluate(() => fillPage());
    const contenders = ['select', 'failBlind', 'failLooking'].map(
      (name) => () => time(page, name, { runs: 100 }),
    );
    const [search, blind, looking] = (await compare(contenders)).map(
      ({ milliseconds }) => milliseconds * 1000,
    );
    return [
      (looking - blind) / search,
      undefined,
      `${(looking - blind).toFixed(0)} against ${search.toFixed(0)} µs`,
    ];
  });

/** Milliseconds to load AngularJS and a library in a new page, and to start an empty app. */
async function timeStart(name) {
  const { scripts, modules } = LIBRARIES[name];
  const paths = [
    angularScript('angular', version).replace(/js$/, 'min.js'),
    ...scripts.map((script) => resolve(fromRoot(''), script)),
  ];
  // The comment keeps V8 from using the code that it compiled for an earlier page.
  const sources = paths.map((path) => `${readFileSync(path, 'utf8')}\n// ${Math.random()}`);
  const page = await usual.newPage();
  const milliseconds = await page.evaluate(
    ([sources, modules]) => {
      const start = performance.now();
      sources.forEach((source) => window.eval(source));
      angular.bootstrap(document.body, modules);
      return performance.now() - start;
    },
    [sources, modules],
  );
  await page.close();
  return milliseconds;
}

async function startUp(library) {
  const [stock, ours, other] = await compare(
    ['stock', library, 'bluebird'].map((name) => () => timeStart(name)),
  );
  return [
    ours.ratio,
    other.ratio,
    `${ours.milliseconds.toFixed(1)} against ${stock.milliseconds.toFixed(1)} ms`,
  ];
}

const heapGrowth = (probe, size) =>
  withPages(usual, ['guard'], async ([page]) => {
    async function heapAfter(count) {
      await page.evaluate(([probe, count]) => probes[probe](count), [probe, count]);
      return page.heapSize();
    }
    const before = await heapAfter(1000);
    return [((await heapAfter(size)) - before) / MEGABYTE];
  });

/** The longest that the page stands still, in milliseconds, while 1,000 calls fail within a second. */
const longestPause = (isInspected) =>
  withPages(usual, ['inspector'], async ([page]) => {
    await page.evaluate(() => fillPage());
    return [await page.evaluate((isInspected) => flood(isInspected), isInspected)];
  });

const heapGrowthInFloods = () =>
  withPages(usual, ['inspector'], async ([page]) => {
    await page.evaluate(() => fillPage());
    async function heapAfter(count) {
      for (let round = 0; round < count; round++) await page.evaluate(() => flood(true));
      return page.heapSize();
    }
    const before = await heapAfter(3);
    return [((await heapAfter(10)) - before) / MEGABYTE];
  });

/** The time for ten times as many waiting writes. Few rounds, since each takes seconds. */
const waitingWrites = (workload) =>
  withPages(roomy, ['guard'], async ([page]) => {
    const [few, many] = await compare(
      [() => time(page, workload, { size: 1000, runs: 3 }), () => time(page, workload, { size: 10000 })],
      1,
      5,
    );
    return [
      many.ratio,
      undefined,
      `${many.milliseconds.toFixed(0)} against ${few.milliseconds.toFixed(0)} ms`,
    ];
  });

const rowsThatFail = (count) =>
  withPages(usual, ['guard'], async ([page]) => {
    const contender = (isLooking) => () =>
      page.evaluate(([count, isLooking]) => failRows(count, isLooking), [count, isLooking]);
    const [blind, looking] = await compare(
      [false, true].map(contender),
      count > 1000 ? 0 : 1,
      count > 1000 ? 1 : 3,
    );
    return [
      looking.ratio,
      undefined,
      `${looking.milliseconds.toFixed(0)} against ${blind.milliseconds.toFixed(0)} ms`,
    ];
  });

/** One run gives all the figures. */
let holding;
const held = (figure) => async () => {
  holding ??= await withPages(usual, ['notices'], async ([page]) => {
    const run = (waits) => page.evaluate((waits) => holdThousand(waits), waits);
    await run(0);
    const before = await page.heapSize();
    const figures = await run(3);
    return { ...figures, growth: ((await page.heapSize()) - before) / MEGABYTE };
  });
  return [holding[figure]];
};

/** EARLIER is the path of another release's minified bundle. */
async function againstEarlier(workload) {
  const ratios = [];
  for (let set = 0; set < 3; set++)
    ratios.push(
      await withPages(
        usual,
        ['earlier', 'guard'],
        async (pages) => (await compare(pages.map((page) => () => time(page, workload))))[1].ratio,
      ),
    );
  return [median(ratios)];
}

/** Milliseconds for which one large request keeps the page busy. */
const largeRequest = (workload) =>
  withPages(usual, ['guard'], async ([page]) => {
    const [ours] = await compare([() => time(page, workload, { size: 10 })], 2, 9);
    return [ours.milliseconds];
  });

const largeAgainstEarlier = (workload, size) =>
  withPages(usual, ['earlier', 'guard'], async (pages) => {
    const contenders = pages.map((page) => () => time(page, workload, { size, runs: 10 / size }));
    const [earlier, ours] = await compare(contenders, 2, 9);
    return [
      ours.ratio,
      undefined,
      `${ours.milliseconds.toFixed(1)} against ${earlier.milliseconds.toFixed(1)} ms`,
    ];
  });

const LARGE_ROWS = {
  textSaved: 'a JSON string of 5 MB, saved',
  textRefused: 'the same, refused',
  html: 'a field of 5 MB of HTML',
  passwords: '900 passwords and field errors',
  echoed: '10,000 rows, echoed',
};

const BOTH = ['guard', 'bluebird'];
const SPEED_ROWS = [
  ['20-step then chains', 1.15, 'chains', BOTH],
  ['$q.all over 1,000 deferreds', 1.25, 'all', BOTH],
  ['a rejection caught after 8 steps', 1.5, 'caught', BOTH],
  ['a $http call with the interceptor', 1.6, 'call', ['guard']],
  ['the same with shownIn', undefined, 'readmeCall', ['guard']],
  // Before 1.6, stock $q reports nothing.
  ...(/^1\.[345]\./.test(version)
    ? []
    : [['reporting a reason of 20,000 objects', 0.2, 'largeReason', ['guard']]]),
];
const scalingRows = (browser, limit) => [
  ['steps of a chain', limit, () => scaling(browser, 'longChain', ['guard', 'stock'])],
  ['steps of a rejected chain', limit, () => scaling(browser, 'longRejectedChain', ['guard', 'stock'])],
  ['unhandled rejections in one digest', limit, () => scaling(browser, 'unhandled', ['guard'])],
  [
    'steps of a recursive retry (20,000)',
    limit,
    () => scaling(browser, 'recursiveRetry', ['guard', 'stock'], 2e4, 'tenRecursiveRetries'),
  ],
  ['tasks in a queue', limit, () => scaling(browser, 'queue', ['guard', 'stock'])],
];
const SECTIONS = {
  'Warm time against stock (in brackets: angular-bluebird-promises), and for each promise or call':
    SPEED_ROWS.map(([name, limit, workload, others]) => [
      `warm: ${name}`,
      limit,
      () => againstStock(workload, others),
    ]),
  'The same after a full collection': SPEED_ROWS.map(([name, , workload]) => [
    `cold: ${name}`,
    undefined,
    () => againstStock(workload, ['guard'], { isCold: true }),
  ]),
  'The same with a debugger attached, which makes a stack dearer': [
    ['debugged: a $http call', undefined, () => againstStock('call', ['guard'], { hasDebugger: true })],
  ],
  'Start-up against stock (in brackets: angular-bluebird-promises)': [
    ['start-up of the full build', 1.6, () => middleOf(() => startUp('guard'))],
    ['start-up of the slim build', 1.6, () => middleOf(() => startUp('slim'))],
    ['start-up of the core build', 1.6, () => middleOf(() => startUp('core'))],
  ],
  'Large requests, in ms': Object.entries(LARGE_ROWS).map(([workload, name]) => [
    `large: ${name}`,
    250,
    () => middleOf(() => largeRequest(workload)),
  ]),
  'Warm time against the release in EARLIER': process.env.EARLIER
    ? [
        ...['chains', 'all', 'caught', 'call', 'readmeCall', 'save', 'retriedSave'].map((name) => [
          `earlier: ${name}`,
          undefined,
          () => againstEarlier(name),
        ]),
        [
          'earlier: start-up',
          undefined,
          async () => [(await compare(['earlier', 'guard'].map((name) => () => timeStart(name))))[1].ratio],
        ],
      ]
    : [],
  'Large requests against the release in EARLIER, at a tenth of the size and in full': process.env.EARLIER
    ? Object.entries(LARGE_ROWS).flatMap(([workload, name]) =>
        [1, 10].map((size) => [
          `earlier: ${name} (${size}/10)`,
          1.5,
          () => largeAgainstEarlier(workload, size),
        ]),
      )
    : [],
  'Time for 10,000 writes that wait for a renewal, against 1,000': [
    ['writes: of one record', 13, () => waitingWrites('writesOfOneRecord')],
    ['writes: of as many records, at one URL', 13, () => waitingWrites('writesOfManyRecords')],
    ['writes: heap growth in MB', 1, () => heapGrowth('waitingWrites', 1e4)],
  ],
  'Rows that each fail and each show a message: with shownIn, against without': [300, 3000].map((count) => [
    `rows: ${count}`,
    3,
    () => rowsThatFail(count),
  ]),
  '1,000 held calls, with the notices': [
    ['held: longest pause in ms', 250, held('longestPause')],
    ['held: requests for each wait', 1, held('requestsPerWait')],
    ['held: timers and listeners left', 0, held('leftBehind')],
    ['held: heap growth in MB', 1, held('growth')],
  ],
  'What shownIn adds to a failed call, against one querySelectorAll': [
    ['a page of 20,000 elements', 5, costOfLooking],
  ],
  'Time for 100,000 against 10,000, with no collection in a run (in brackets: stock $q)': scalingRows(
    roomy,
    12,
  ),
  'The same with the default heap, where only the larger size outgrows the young generation':
    scalingRows(usual),
  '1,000 failures in a second, on a page of 20,000 elements': [
    ['flood: longest pause in ms, no inspector', undefined, () => longestPause(false)],
    ['flood: the same with the inspector open', 250, () => longestPause(true)],
    ['flood: heap growth in MB over ten more', 1, heapGrowthInFloods],
  ],
  'Heap growth in MB': [
    ['a million promises, a tenth rejected', 1, () => heapGrowth('settled', 1e6)],
    ['a million steps of an endless chain', 1, () => heapGrowth('endlessChain', 1e6)],
    ['the same, rejected', 1, () => heapGrowth('endlessRejectedChain', 1e6)],
    ['the same, with a catch on each step', 1, () => heapGrowth('endlessCaughtChain', 1e6)],
    ['100,000 uses of cancelOn with one source', 1, () => heapGrowth('cancelOn', 1e5)],
    ['100,000 failures of distinct URLs', 1, () => heapGrowth('distinctFailures', 1e5)],
    ['100,000 rounds of poll', 1, () => heapGrowth('poll', 1e5)],
  ],
};

const filter = new RegExp(process.argv[2] ?? '');
console.log(`AngularJS ${version}, Chromium ${usual.version}, ${cpus().length} x ${cpus()[0].model}`);
try {
  for (const [title, rows] of Object.entries(SECTIONS)) {
    const chosen = rows.filter(([name]) => filter.test(name));
    if (chosen.length) console.log(`\n${title}`);
    for (const [name, limit, measure] of chosen) {
      const [ours, other, cost = ''] = await measure();
      const figures = ours.toFixed(3) + (other === undefined ? '' : ` (${other.toFixed(3)})`);
      const isMissed = limit !== undefined && !(ours <= limit);
      const verdict = limit === undefined ? '' : `limit ${limit}${isMissed ? '  MISSED' : ''}`;
      console.log(`  ${name.padEnd(48)}${figures.padEnd(18)}${cost.padEnd(26)}${verdict}`.trimEnd());
      if (isMissed) process.exitCode = 1;
    }
  }
} finally {
  await usual.close();
  await roomy.close();
}
