const path = require('node:path');
const { BannerPlugin } = require('webpack');

// webpack's own UMD wrapper always assigns a global. This one also copes with AngularJS before
// 1.3.14, where require('angular') sets window.angular and exports nothing.
const umdHeader = `(function (factory) {
  function start(angular) { return factory(angular && angular.module ? angular : window.angular); }
  if (typeof module === 'object' && module && module.exports) module.exports = start(require('angular'));
  else if (typeof define === 'function' && define.amd) define(['angular'], start);
  else start();
})(function (angular) {`;
const umdFooter = "return 'qGuard';\n});";

const bundle = (filename, minimize) => ({
  mode: 'production',
  target: ['web', 'es5'],
  context: __dirname,
  entry: './src/index.ts',
  output: {
    path: path.join(__dirname, 'dist'),
    filename,
    iife: false,
    devtoolNamespace: 'angular-q-guard',
  },
  externals: { angular: 'var angular' },
  resolve: { extensions: ['.ts', '.js'] },
  // The readable bundle has checked the types already.
  module: { rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { transpileOnly: minimize } }] },
  optimization: { minimize, minimizeOptions: { javascript: { compress: { passes: 2 } } } },
  devtool: 'source-map',
  stats: 'errors-warnings',
  plugins: [
    new BannerPlugin({ banner: umdHeader, raw: true }),
    new BannerPlugin({ banner: umdFooter, raw: true, footer: true }),
  ],
});

module.exports = [bundle('angular-q-guard.js', false), bundle('angular-q-guard.min.js', true)];
