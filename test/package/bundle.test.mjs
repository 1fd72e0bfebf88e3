import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { eachMapping, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { parse } from 'acorn';
import { JSDOM } from 'jsdom';
import BUNDLES from '../../bundles.js';
import { angularScript, fromRoot } from '../support/versions.mjs';

const read = (name) => readFileSync(fromRoot(`dist/${name}`), 'utf8');

const filesOf = ({ name }) => [`${name}.js`, `${name}.min.js`];

for (const name of BUNDLES.filter(({ moduleName }) => moduleName === 'qGuard').flatMap(filesOf)) {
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
  assert.deepEqual(bundles.sort(), BUNDLES.flatMap(filesOf).sort());
  for (const name of bundles) assert.equal(read(name).match(/[\u0080-\uffff]/g), null, name);
});

for (const { name, limit } of BUNDLES.filter(({ limit }) => limit)) {
  it(`${name}.min.js is at most ${limit} bytes, gzipped`, () => {
    const { length } = gzipSync(read(`${name}.min.js`));
    assert.ok(length <= limit, `${length} bytes`);
  });
}

for (const name of BUNDLES.flatMap(filesOf)) {
  it(`${name} has a map that leads from its texts back to their lines`, () => {
    const map = new TraceMap(read(`${name}.map`));
    const files = new Set();
    read(name)
      .split('\n')
      .forEach((code, index) => {
        for (const { 1: text, index: column } of code.matchAll(
          /(?<=[(:,=?] ?)["']([A-Z]?[a-z]+(?: [a-z]+){1,9}\.?)["']/g,
        )) {
          const { source, line } = originalPositionFor(map, { line: index + 1, column });
          if (!source?.includes('/src/') || !source.endsWith('.ts') || /^\s*(\/?\*|\/\/)/.test(code))
            continue;
          const original = readFileSync(fromRoot(source.replace(/^.*?\/(src\/)/, '$1')), 'utf8').split('\n')[
            line - 1
          ];
          if (text !== 'use strict')
            assert.ok(original.includes(text), `"${text}" is not at ${source}:${line}`);
          files.add(source);
        }
      });
    assert.ok(files.size > 1);
  });
}

for (const { name } of BUNDLES) {
  it(`${name}.min.js has code from nearly every source file in its map`, () => {
    const map = new TraceMap(read(`${name}.min.js.map`));
    const reached = new Set();
    eachMapping(map, ({ source }) => reached.add(source));
    const missing = map.resolvedSources.filter((source) => source.includes('/src/') && !reached.has(source));
    // The minifier inlines a file that has only constants.
    assert.ok(missing.length <= 1, missing.join());
  });
}

it('the notices are ES5, so that a browser that cannot draw them still starts the app and logs its failures', async () => {
  const { window } = new JSDOM('', { runScripts: 'outside-only' });
  window.eval(readFileSync(angularScript('angular'), 'utf8'));
  for (const name of ['min.js', 'notices.min.js']) window.eval(read(`angular-q-guard.${name}`));
  assert.doesNotThrow(() => parse(read('angular-q-guard.notices.min.js'), { ecmaVersion: 5 }));
  const logged = await new Promise((resolve) => {
    function setUp($provide) {
      $provide.value('$exceptionHandler', resolve);
      $provide.value('$httpBackend', (method, url, body, done) => done(500, '', ''));
    }
    window.angular.injector(['qGuardNotices', setUp]).get('$http').put('/doc');
  });
  assert.equal(logged.status, 500);
  window.close();
});

for (const name of ['notices', 'inspector']) {
  it(`the ${name} bundle names the main one if that is missing, and may load before it`, () => {
    const { window } = new JSDOM('', { runScripts: 'outside-only' });
    const { moduleName } = BUNDLES.find(({ folder }) => folder === name);
    window.eval(readFileSync(angularScript('angular'), 'utf8'));
    window.eval(read(`angular-q-guard.${name}.min.js`));
    assert.throws(() => window.angular.module('qGuard'), /nomod/);
    // A lazy loader takes each for a name.
    assert.ok(window.angular.module(moduleName).requires.every((each) => typeof each === 'string'));
    assert.throws(() => window.angular.injector([moduleName], true), /Add an import of angular-q-guard/);
    window.eval(read('angular-q-guard.min.js'));
    assert.equal(typeof window.angular.injector([moduleName], true).get('$q').fcall, 'function');
    window.close();
  });
}

it('the core has the policy and the helpers, and names the build that has the interceptor', () => {
  const { window } = new JSDOM('', { runScripts: 'outside-only' });
  window.eval(readFileSync(angularScript('angular'), 'utf8'));
  window.eval(read('angular-q-guard.core.min.js'));
  const $q = window.angular.injector(['qGuard']).get('$q');
  assert.deepEqual([typeof $q.retry, typeof $q.when().catchIf], ['function', 'function']);
  assert.throws(() => $q.httpInterceptor(), /core build.*angular-q-guard\/slim/);
  assert.throws(
    () => window.angular.injector(['qGuard', (qGuardProvider) => qGuardProvider.http({})]),
    /core build/,
  );
  window.close();
});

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
