// test/run.mjs runs this once for each supported AngularJS. For one, after `npm run build`:
//   ANGULAR_VERSION=1.5.11 npx karma start
//   BUNDLE=angular-q-guard.slim.js npx karma start
//   SPECS=model MODEL_RUNS=5000 MODEL_SEED=7 npx karma start
//   SPECS_EXCEPT=model,intent npx karma start
//   INSPECTOR=open npx karma start
//   BROWSER_NAME=Firefox npx karma start
//   BROWSER_NAME=WebKit xvfb-run npx karma start
// With --quick, it first builds the bundles that the specs load, from a cache and without minifying them.
const path = require('node:path');

// Specs are not type-checked, and run in today's browsers.
const SPEC_COMPILATION = { transpileOnly: true, compilerOptions: { target: 'ES2022', sourceMap: false } };

const QUICK_BUNDLES = ['full', 'inspector', 'notices'];

// A change to any of these empties webpack's cache.
const SETTINGS = ['webpack.config.js', 'tsconfig.json', 'src/inspector/tsconfig.json'].map((name) =>
  path.join(__dirname, name),
);

const patternsFor = (names) => names.split(',').map((name) => `test/**/*${name && `${name}*`}.spec.ts`);

function buildQuickly(isWatching, onBuilt) {
  const builds = require('./webpack.config').filter(({ name }) => QUICK_BUNDLES.includes(name));
  for (const build of builds) {
    build.entry = Object.fromEntries(Object.entries(build.entry).filter(([file]) => !file.endsWith('.min')));
    build.cache = {
      type: 'filesystem',
      name: build.name,
      buildDependencies: { settings: SETTINGS },
    };
  }
  const compiler = require('webpack')(builds);
  return new Promise((resolve, reject) => {
    function done(error, stats) {
      const hasFailed = error || stats.hasErrors();
      if (hasFailed) console.error(error ?? stats.toString('errors-only'));
      else onBuilt();
      if (hasFailed && !isWatching) reject(new Error('The build has failed.'));
      else resolve();
    }
    if (isWatching) compiler.watch({}, done);
    // The cache is written as the compiler closes.
    else compiler.run((error, stats) => compiler.close(() => done(error, stats)));
  });
}

module.exports = async (config) => {
  const { findChromium, chromiumFlags } = await import('./test/support/chromium.mjs');
  const { angularScript, LATEST } = await import('./test/support/versions.mjs');
  const { findFirefox, firefoxPreferences } = await import('./test/support/firefox.mjs');
  const { WebKitLauncher } = await import('./test/support/webkit.mjs');
  const bundle = process.env.BUNDLE ?? 'angular-q-guard.js';
  const isSlim = bundle.includes('slim');
  const browser = process.env.BROWSER_NAME ?? 'Chromium';
  const version = process.env.ANGULAR_VERSION ?? LATEST;
  const specs = patternsFor(process.env.SPECS ?? '');
  const exceptions = process.env.SPECS_EXCEPT ? patternsFor(process.env.SPECS_EXCEPT) : [];
  const isWatching = process.argv.includes('--no-single-run');
  const ending = config.quick ? 'js' : 'min.js';
  // karma-webpack switches Karma's own watching off, for the bundles too.
  let server;
  function keepServer(emitter) {
    server = emitter;
  }
  if (config.quick) await buildQuickly(isWatching, () => server?.refreshFiles());
  // A date that is read in local time by mistake is right only in UTC.
  process.env.TZ = 'Asia/Kolkata';
  if (browser === 'Firefox') process.env.FIREFOX_BIN = findFirefox();
  if (browser === 'Chromium') process.env.CHROME_BIN = await findChromium();

  config.set({
    frameworks: ['jasmine', 'webpack', 'rebuilds'],
    files: [
      ...['angular', 'angular-mocks', 'angular-resource', 'angular-route'].map((name) =>
        angularScript(name, version),
      ),
      path.join('dist', bundle),
      ...['inspector', 'notices'].map((name) => `dist/angular-q-guard.${name}.${ending}`),
      ...specs.map((pattern) => ({ pattern, watched: false })),
    ],
    exclude: isSlim ? ['test/bodies/**', ...exceptions] : exceptions,
    plugins: [
      'karma-*',
      { 'framework:rebuilds': ['factory', keepServer] },
      { 'launcher:WebKit': ['type', WebKitLauncher] },
    ],
    preprocessors: { 'test/**/*.spec.ts': ['webpack'] },
    webpack: {
      watch: isWatching,
      stats: 'errors-warnings',
      devtool: false,
      externals: { angular: 'angular' },
      resolve: { extensions: ['.ts', '.js'] },
      module: {
        rules: [
          { test: /\.ts$/, loader: 'ts-loader', options: SPEC_COMPILATION },
          { resourceQuery: /source/, type: 'asset/source' },
        ],
      },
    },
    client: {
      isSlim,
      modelRuns: Number(process.env.MODEL_RUNS) || undefined,
      modelSeed: Number(process.env.MODEL_SEED) || undefined,
      hasInspector: process.env.INSPECTOR === 'open',
      jasmine: { failSpecWithNoExpectations: true },
    },
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browsers: [browser === 'WebKit' ? browser : `Quiet${browser}`],
    customLaunchers: {
      QuietChromium: { base: 'ChromeHeadless', flags: chromiumFlags },
      QuietFirefox: { base: 'FirefoxHeadless', prefs: firefoxPreferences },
    },
    // A long run of the model is one silent spec.
    browserNoActivityTimeout: 600_000,
    pingTimeout: 600_000,
    reporters: ['dots'],
    logLevel: config.LOG_WARN,
    singleRun: true,
  });
};
