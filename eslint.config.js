const { readdirSync } = require('node:fs');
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

/** The same inside http/. Its other files wire these together. */
const HTTP_FOLDERS = ['holding', 'resending', 'telling', 'page', 'call', 'user'];
const HTTP_LAYERS = [
  readdirSync(`${__dirname}/src/http`).filter((name) => name.endsWith('.ts') && name !== 'options.ts'),
  ...HTTP_FOLDERS.map((name) => [name]),
  ['options.ts'],
].map((names) => names.map((name) => `./src/http/${name}`));

const pointingDown = (layers) =>
  layers.slice(1).map((target, index) => ({
    target,
    from: layers.slice(0, index + 1).flat(),
    message: 'Imports point down the list in docs/architecture.md.',
  }));

/** The first three belong to no part, and the others are plain records that only their own folder writes on. */
const FREE_RECORDS = '/^(config|event|provider|run|line|outage|repeats)$/';
const FIELD_OF_ANOTHER = `MemberExpression[computed=false][object.type!=ThisExpression][object.name!=${FREE_RECORDS}]`;
const OWN_FIELDS_ONLY = {
  selector: `AssignmentExpression > ${FIELD_OF_ANOTHER}.left, UpdateExpression > ${FIELD_OF_ANOTHER}`,
  message: "No part writes another's fields. Give its owner a method.",
};

const zones = [
  ...pointingDown(LAYERS),
  ...pointingDown(HTTP_LAYERS),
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
  {
    files: ['src/http/*.ts', 'src/http/{holding,resending,telling,user}/*.ts'],
    rules: { 'no-restricted-syntax': ['error', OWN_FIELDS_ONLY] },
  },
  { files: ['*.js', 'demo/*.js', '**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: [
      '{bench,demo,test}/**/*.{js,ts}',
      'bench/*.mjs',
      'test/support/{examples,hybrid-app,notebook,notices-page,notices-user,shop}.mjs',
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
