const js = require('@eslint/js');
const imports = require('eslint-plugin-import-x');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** The folders of src/, from the top down. Each may import only from those below it. */
const LAYERS = [
  ['inspector', 'notices'],
  ['overlay'],
  ['builds'],
  ['bodies'],
  ['module.ts', 'installer.ts', 'hook.ts'],
  ['integrations'],
  ['http'],
  ['flow'],
  ['calls'],
  ['policy'],
  ['tracking'],
  ['errors'],
  ['angular'],
  ['support'],
  ['api'],
].map((names) => names.map((name) => `./src/${name}`));

const zones = [
  ...LAYERS.slice(1).map((target, index) => ({
    target,
    from: LAYERS.slice(0, index + 1).flat(),
    message: 'Imports point down the list in docs/architecture.md.',
  })),
  {
    target: LAYERS.flat().filter((path) => path !== './src/tracking'),
    from: './src/tracking',
    except: ['./index.ts'],
    message: 'Use what tracking/index.ts exports.',
  },
];

module.exports = defineConfig(
  { ignores: ['dist', 'demo/dist'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [imports.createNodeResolver({ extensions: ['.ts', '.tsx'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Reasons belong to the app, and can be any value.
      '@typescript-eslint/only-throw-error': 'off',
      'imports/no-cycle': 'error',
      'imports/no-restricted-paths': ['error', { basePath: __dirname, zones }],
    },
  },
  { files: ['*.js', 'demo/*.js', '**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: [
      '{bench,demo,test}/**/*.{js,ts}',
      'bench/*.mjs',
      'test/support/{examples,hybrid-app,notebook,notices-page,shop}.mjs',
      'test/{e2e,manual,package}/*.mjs',
    ],
    languageOptions: { globals: { ...globals.browser, angular: 'readonly' } },
  },
  // Nothing type-checks the specs, so ESLint has to find their misspelt names.
  {
    files: ['test/**/*.spec.ts', 'test/support/*.ts'],
    languageOptions: { globals: globals.jasmine },
    rules: { 'no-undef': 'error' },
  },
);
