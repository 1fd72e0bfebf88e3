// `npm test` runs this once for each supported AngularJS. For one, after `npm run build`:
//   ANGULAR_VERSION=1.5.11 npx karma start
//   BROWSER_NAME=Firefox npx karma start
const path = require('node:path');

// Specs are not type-checked, and run in today's browsers.
const SPEC_COMPILATION = { transpileOnly: true, compilerOptions: { target: 'ES2022', sourceMap: false } };

module.exports = async (config) => {
  const { findChromium, chromiumFlags } = await import('./test/support/chromium.mjs');
  const { angularScript, LATEST } = await import('./test/support/versions.mjs');
  const { findFirefox, firefoxPreferences } = await import('./test/support/firefox.mjs');
  const browser = process.env.BROWSER_NAME ?? 'Chromium';
  const version = process.env.ANGULAR_VERSION ?? LATEST;
  // A date that is read in local time by mistake is right only in UTC.
  process.env.TZ = 'Asia/Kolkata';
  if (browser === 'Firefox') process.env.FIREFOX_BIN = findFirefox();
  else process.env.CHROME_BIN = await findChromium();

  config.set({
    frameworks: ['jasmine', 'webpack'],
    files: [
      ...['angular', 'angular-mocks', 'angular-resource', 'angular-route'].map((name) =>
        angularScript(name, version),
      ),
      path.join('dist', process.env.BUNDLE ?? 'angular-q-guard.js'),
      { pattern: 'test/**/*.spec.ts', watched: false },
    ],
    preprocessors: { 'test/**/*.spec.ts': ['webpack'] },
    webpack: {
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
    client: { jasmine: { failSpecWithNoExpectations: true } },
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browsers: [browser === 'Firefox' ? 'QuietFirefox' : 'QuietChromium'],
    customLaunchers: {
      QuietChromium: { base: 'ChromeHeadless', flags: chromiumFlags },
      QuietFirefox: { base: 'FirefoxHeadless', prefs: firefoxPreferences },
    },
    reporters: ['dots'],
    logLevel: config.LOG_WARN,
    singleRun: true,
  });
};
