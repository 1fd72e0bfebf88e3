// The bundles that are shipped. The build makes these, and a test checks package.json against them.
// `folder` is also the path to import it by, and `limit` the most bytes that it may have, minified and gzipped.
module.exports = [
  {
    name: 'angular-q-guard',
    entry: 'builds/full.ts',
    moduleName: 'qGuard',
    types: 'index',
    limit: 52500,
  },
  {
    name: 'angular-q-guard.slim',
    folder: 'slim',
    entry: 'builds/slim.ts',
    moduleName: 'qGuard',
    types: 'index',
    limit: 44750,
  },
  {
    name: 'angular-q-guard.core',
    folder: 'core',
    entry: 'builds/core.ts',
    moduleName: 'qGuard',
    types: 'core',
    limit: 24000,
  },
  {
    name: 'angular-q-guard.notices',
    folder: 'notices',
    entry: 'notices/module.ts',
    moduleName: 'qGuardNotices',
    types: 'notices',
    limit: 9500,
  },
  {
    name: 'angular-q-guard.inspector',
    folder: 'inspector',
    entry: 'inspector/module.ts',
    moduleName: 'qGuardInspector',
    types: 'inspector',
  },
];
