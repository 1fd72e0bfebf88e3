import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parse } from 'acorn';
import { JSDOM } from 'jsdom';
import { angularScript, fromRoot } from '../support/versions.mjs';

const read = (name) => readFileSync(fromRoot(`dist/${name}`), 'utf8');

for (const name of ['js', 'min.js', 'slim.js', 'slim.min.js'].map((ending) => `angular-q-guard.${ending}`)) {
  describe(name, () => {
    it('parses as ES5', () => {
      assert.doesNotThrow(() => parse(read(name), { ecmaVersion: 5 }));
    });

    it("has one copy of TypeScript's helpers", () => {
      assert.equal(read(name).match(/Object\.assign ?\|\|/g).length, 1);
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

it('writes every bundle in ASCII, so that it reads the same in a page of any encoding', () => {
  const bundles = readdirSync(fromRoot('dist')).filter((name) => name.endsWith('.js'));
  assert.equal(bundles.length, 6);
  for (const name of bundles) assert.equal(read(name).match(/[\u0080-\uffff]/g), null, name);
});

for (const [name, limit] of [
  ['angular-q-guard.min.js', 39000],
  ['angular-q-guard.slim.min.js', 31750],
]) {
  it(`${name} is at most ${limit} bytes, gzipped`, () => {
    const { length } = gzipSync(read(name));
    assert.ok(length <= limit, `${length} bytes`);
  });
}

it('the inspector adds no global, and has its service even in jsdom', async () => {
  const { window } = new JSDOM('', { runScripts: 'outside-only' });
  window.eval(readFileSync(angularScript('angular'), 'utf8'));
  const before = Object.getOwnPropertyNames(window);
  for (const name of ['min.js', 'inspector.min.js']) window.eval(read(`angular-q-guard.${name}`));
  assert.deepEqual(Object.getOwnPropertyNames(window), before);

  const setUp = ($httpProvider) => void $httpProvider.interceptors.push(($q) => $q.httpInterceptor());
  const { get } = window.angular.injector(['qGuardInspector', setUp]);
  get('qGuardInspector').fail({}, 'network');
  await get('$http')
    .get('/orders')
    .catch(() => {});
  assert.equal(get('qGuardInspector').failures()[0].outcome, 'handled');
  window.close();
});
