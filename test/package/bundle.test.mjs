import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parse } from 'acorn';
import { JSDOM } from 'jsdom';
import { angularScript, fromRoot } from '../support/versions.mjs';

const read = (name) => readFileSync(fromRoot(`dist/${name}`), 'utf8');

for (const name of ['angular-q-guard.js', 'angular-q-guard.min.js']) {
  describe(name, () => {
    it('parses as ES5', () => {
      assert.doesNotThrow(() => parse(read(name), { ecmaVersion: 5 }));
    });

    it('adds its module, and no global', () => {
      const { window } = new JSDOM('', { runScripts: 'outside-only' });
      window.eval(readFileSync(angularScript('angular'), 'utf8'));
      const before = Object.getOwnPropertyNames(window);
      window.eval(read(name));
      assert.equal(typeof window.angular.injector(['qGuard']).get('$q').fcall, 'function');
      assert.deepEqual(Object.getOwnPropertyNames(window), before);
      window.close();
    });
  });
}

it('is at most 35 kB, minified and gzipped', () => {
  const { length } = gzipSync(read('angular-q-guard.min.js'));
  assert.ok(length <= 35000, `${length} bytes`);
});
