/* global requirejs */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import optimizer from 'requirejs';
import { launchChromium } from '../support/chromium.mjs';
import { openPage } from '../support/loopback.mjs';
import { angularScript, fromRoot } from '../support/versions.mjs';

const BUNDLE = fromRoot('dist/angular-q-guard.min.js');

describe('with RequireJS', () => {
  const scripts = new Map([
    ['/require.js', readFileSync(fromRoot('node_modules/requirejs/require.js'))],
    ['/angular.js', readFileSync(angularScript('angular'))],
    ['/guard.js', readFileSync(BUNDLE)],
  ]);
  let browser;
  before(async () => {
    browser = await launchChromium();
    const paths = { angular: 'empty:', built: BUNDLE.replace(/\.js$/, '') };
    const out = (text) => scripts.set('/optimized.js', text);
    await new Promise((resolve, reject) =>
      optimizer.optimize({ name: 'built', paths, optimize: 'none', out }, resolve, reject),
    );
  });
  after(() => browser.close());

  const ways = {
    'from a plain tag after require.js': [['require', 'angular', 'guard'], []],
    'as a module': [['require'], ['guard']],
    'as a module, when AngularJS has a plain tag': [['require', 'angular'], ['guard']],
    "from the optimizer's bundle, under the name that the app gave it": [
      ['require', 'angular', 'optimized'],
      ['built'],
    ],
  };
  for (const [way, [tags, modules]] of Object.entries(ways)) {
    it(`registers the module ${way}`, async (test) => {
      const body = tags.map((name) => `<script src="/${name}.js"></script>`).join('');
      const { page } = await openPage(test, browser, body, ({ url }, response) =>
        response.end(scripts.get(url)),
      );
      const result = await page.evaluate(async (modules) => {
        if (window.angular) window.define('angular', () => window.angular);
        const names = await new Promise((resolve, reject) =>
          requirejs(modules, (...values) => resolve(values), reject),
        );
        return [names, typeof angular.injector(['qGuard']).get('$q').fcall];
      }, modules);
      assert.deepEqual(result, [modules.map(() => 'qGuard'), 'function']);
    });
  }
});
