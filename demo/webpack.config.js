// Type-checks the demo against the types that are shipped, so it needs `npm run build` first.
const path = require('node:path');

module.exports = {
  // Not minified: the demo's functions are injected by the names of their parameters.
  mode: 'none',
  context: __dirname,
  entry: {
    outage: './outage/main.ts',
    contacts: './outage/contacts.ts',
    scenarios: './page/main.ts',
    shop: './shop/main.ts',
    frame: './shop/frame.ts',
  },
  output: { path: path.join(__dirname, 'dist'), clean: true },
  externals: { angular: 'angular', 'angular-q-guard': 'var "qGuard"' },
  resolve: { extensions: ['.ts'] },
  module: {
    rules: [
      {
        oneOf: [
          { resourceQuery: /source/, type: 'asset/source' },
          { test: /\.ts$/, loader: 'ts-loader' },
        ],
      },
    ],
  },
  stats: 'errors-warnings',
};
