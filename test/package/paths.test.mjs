// Every path that a release could be imported by still leads to the same file.
import assert from 'node:assert/strict';
import { mkdir, mkdtemp, rm, symlink } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import typescript from 'typescript';
import { fromRoot } from '../support/versions.mjs';

const TYPE_FILES =
  'angular calls errors flow http index inspector native-promises rejections thenables'.split(' ');
const BUNDLES = ['', '.slim', '.inspector'].flatMap((build) =>
  ['', '.min'].map((size) => `/dist/angular-q-guard${build}${size}`),
);
const typesOf = (bundle) => `/dist/types/${bundle.includes('inspector') ? 'inspector' : 'index'}.d.ts`;

/** Pairs of a path and its file. */
const BY_REQUIRE = [
  ['', '/dist/angular-q-guard.js'],
  ['/slim', '/dist/angular-q-guard.slim.js'],
  ['/inspector', '/dist/angular-q-guard.inspector.js'],
  ['/package', '/package.json'],
  ...BUNDLES.map((bundle) => [bundle, `${bundle}.js`]),
  ...[
    '/package.json',
    '/README.md',
    '/LICENSE',
    ...BUNDLES.flatMap((bundle) => [`${bundle}.js`, `${bundle}.js.map`]),
    ...TYPE_FILES.map((name) => `/dist/types/${name}.d.ts`),
  ].map((file) => [file, file]),
];
const BY_TYPESCRIPT = [
  ...['', '/slim', '/inspector', '/dist/types', ...BUNDLES, ...BUNDLES.map((bundle) => `${bundle}.js`)].map(
    (path) => [path, typesOf(path)],
  ),
  ...TYPE_FILES.flatMap((name) =>
    ['', '.js', '.d.ts'].map((ending) => [`/dist/types/${name}${ending}`, `/dist/types/${name}.d.ts`]),
  ),
];

let project;
before(async () => {
  project = await mkdtemp(join(tmpdir(), 'angular-q-guard-'));
  await mkdir(join(project, 'node_modules'));
  await symlink(fromRoot(''), join(project, 'node_modules/angular-q-guard'));
});
after(() => rm(project, { recursive: true }));

function assertResolves(pairs, resolve) {
  const wrong = pairs.filter(([path, file]) => resolve(`angular-q-guard${path}`) !== fromRoot(file.slice(1)));
  assert.deepEqual(wrong, []);
}

it('finds every path by require', () => {
  assertResolves(BY_REQUIRE, createRequire(join(project, 'app.cjs')).resolve);
});

for (const [moduleResolution, module] of [
  ['node10', 'commonjs'],
  ['node16', 'node16'],
  ['bundler', 'esnext'],
]) {
  it(`finds every path's types in TypeScript's ${moduleResolution} mode`, () => {
    const { options } = typescript.convertCompilerOptionsFromJson({ moduleResolution, module }, project);
    const importer = join(project, 'app.ts');
    assertResolves(
      BY_TYPESCRIPT,
      (name) =>
        typescript.resolveModuleName(name, importer, options, typescript.sys).resolvedModule
          ?.resolvedFileName,
    );
  });
}
