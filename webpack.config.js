const path = require('node:path');
const { BannerPlugin } = require('webpack');

// webpack's own UMD wrapper always assigns a global, and knows neither of the two cases that are noted here.
const umdHeader = `(function (factory) {
  var startedWith;
  function start(given) {
    // Before 1.3.14, require('angular') sets window.angular and exports nothing.
    var angular = given && given.module ? given : window.angular;
    if (angular !== startedWith || !angular) factory(startedWith = angular);
    return 'qGuard';
  }
  if (typeof module === 'object' && module && module.exports) return void (module.exports = start(require('angular')));
  if (typeof define !== 'function' || !define.amd) return void start();

  // A plain script tag may come after require.js, which never runs a nameless definition that it did not ask for,
  // and throws at it later. Its optimizer gives the definition a name.
  if (window.angular) start();
  var script = document.currentScript;
  var isPlainTag = window.angular && window.requirejs && script && !script.hasAttribute('data-requiremodule');
  function offer() { define(['angular'], start); }
  var isNameless = String(offer).indexOf('define([') >= 0;
  if (!isPlainTag || !isNameless) offer();
})(function (angular) {`;
const umdFooter = '});';

const bundle = (entry, filename, minimize) => ({
  mode: 'production',
  target: ['web', 'es5'],
  context: __dirname,
  entry,
  output: {
    path: path.join(__dirname, 'dist'),
    filename,
    iife: false,
    devtoolNamespace: 'angular-q-guard',
  },
  externals: { angular: 'var angular' },
  // The default file of TypeScript's helpers is not ES5.
  resolve: { extensions: ['.ts', '.js'], alias: { tslib: 'tslib/tslib.es6.js' } },
  // One bundle is enough to check the types.
  module: {
    rules: [
      { test: /\.ts$/, loader: 'ts-loader', options: { transpileOnly: filename !== 'angular-q-guard.js' } },
    ],
  },
  optimization: { minimize, minimizeOptions: { javascript: { compress: { passes: 2 } } } },
  // A test has the limits on size.
  performance: false,
  devtool: 'source-map',
  stats: 'errors-warnings',
  plugins: [
    new BannerPlugin({ banner: umdHeader, raw: true }),
    new BannerPlugin({ banner: umdFooter, raw: true, footer: true }),
  ],
});

const BUILDS = { 'angular-q-guard': './src/full.ts', 'angular-q-guard.slim': './src/module.ts' };

module.exports = Object.entries(BUILDS).flatMap(([name, entry]) => [
  bundle(entry, `${name}.js`, false),
  bundle(entry, `${name}.min.js`, true),
]);
