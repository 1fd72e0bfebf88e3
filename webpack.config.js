const { readFileSync } = require('node:fs');
const path = require('node:path');
const TerserPlugin = require('terser-webpack-plugin');
const { BannerPlugin, Compilation, sources } = require('webpack');
const BUNDLES = require('./bundles');

// webpack's own UMD wrapper always assigns a global, and knows neither of the two cases that are noted here.
const umdHeader = (moduleName) => `(function (factory) {
  var startedWith;
  function start(given) {
    // Before 1.3.14, require('angular') sets window.angular and exports nothing.
    var angular = given && given.module ? given : window.angular;
    if (angular !== startedWith || !angular) factory(startedWith = angular);
    return '${moduleName}';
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

// After minifying, which drops comments, and before the source map is written.
const LAST_STAGE = Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 1;

// A script is read in the encoding of its page, and an old app's is often not UTF-8.
function toAscii(source) {
  const escaped = new sources.ReplaceSource(source);
  for (const { 0: character, index } of String(source.source()).matchAll(/[\u0080-\uffff]/g))
    escaped.replace(index, index, `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return escaped;
}

function asciiPlugin(compiler) {
  compiler.hooks.thisCompilation.tap('ascii', (compilation) => {
    compilation.hooks.processAssets.tap({ name: 'ascii', stage: LAST_STAGE }, (assets) => {
      for (const name of Object.keys(assets)) compilation.updateAsset(name, toAscii);
    });
  });
}

const OUTPUT = { ascii_only: true, comments: false };
const TERSER = { terserOptions: { format: OUTPUT } };

// Terser is better at inlining constants, and UglifyJS at reusing variables, which gzip rewards.
const TERSER_THEN_UGLIFY = {
  minify: [TerserPlugin.terserMinify, TerserPlugin.uglifyJsMinify],
  terserOptions: [
    // Deeper inlining moves a rare path's closures into a hot function, and made each promise a tenth slower.
    { compress: { passes: 3, inline: 1 }, mangle: false },
    // It writes newer syntax than ES5 unless it is told that this is no module.
    { compress: { inline: 1, module: false }, output: { ...OUTPUT, module: false } },
  ],
};

const LIBRARY = { target: 'es5', project: 'tsconfig.json', minifier: TERSER_THEN_UGLIFY, plugins: [] };

// It is for today's browsers, and has Preact inside.
const preactLicence = readFileSync(path.join(require.resolve('preact/package.json'), '../LICENSE'), 'utf8');
const INSPECTOR = {
  target: 'es2020',
  project: 'src/inspector/tsconfig.json',
  minifier: TERSER,
  plugins: [
    new BannerPlugin({
      banner: `This file includes Preact.\n\n${preactLicence.trim()}`,
      stage: LAST_STAGE,
    }),
  ],
};

const BUILDS = BUNDLES.map((each) => ({ ...(each.folder === 'inspector' ? INSPECTOR : LIBRARY), ...each }));

const bundle = ({ name, folder, entry, moduleName, target, project, minifier, plugins }) => ({
  name: folder ?? 'full',
  mode: 'production',
  target: ['web', target],
  context: __dirname,
  entry: { [name]: `./src/${entry}`, [`${name}.min`]: `./src/${entry}` },
  output: {
    path: path.join(__dirname, 'dist'),
    iife: false,
    devtoolNamespace: 'angular-q-guard',
  },
  externals: { angular: 'var angular' },
  // The default file of TypeScript's helpers is not ES5.
  resolve: { extensions: ['.ts', '.tsx', '.js'], alias: { tslib: 'tslib/tslib.es6.js' } },
  module: {
    rules: [
      {
        test: /\.tsx?$/,
        loader: 'ts-loader',
        // `tsc` checks the types.
        options: { configFile: path.join(__dirname, project), transpileOnly: true },
      },
      {
        test: /\.css$/,
        type: 'asset/source',
        use: [{ loader: 'lightningcss-loader', options: { minify: true } }],
      },
    ],
  },
  // webpack's own minifier loses source files from the map.
  optimization: {
    minimizer: [new TerserPlugin({ test: /\.min\.js$/, extractComments: false, ...minifier })],
  },
  // A test has the limits on size.
  performance: false,
  devtool: 'source-map',
  stats: 'errors-warnings',
  plugins: [
    new BannerPlugin({ banner: umdHeader(moduleName), raw: true }),
    new BannerPlugin({ banner: umdFooter, raw: true, footer: true }),
    ...plugins,
    asciiPlugin,
  ],
});

module.exports = BUILDS.map(bundle);
