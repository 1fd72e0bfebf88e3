const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

module.exports = defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Reasons belong to the app, and can be any value.
      '@typescript-eslint/only-throw-error': 'off',
    },
  },
  { files: ['*.js', '**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['{bench,demo,test}/**/*.js', 'bench/*.mjs', 'test/{e2e,package}/*.mjs'],
    languageOptions: { globals: { ...globals.browser, angular: 'readonly' } },
  },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.jasmine } },
);
