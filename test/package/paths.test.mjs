// Every path that a bundle can be imported by, now or in any release, leads to its file.
import assert from 'node:assert/strict';
import { mkdir, mkdtemp, rm, symlink } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import typescript from 'typescript';
import LIST from '../../bundles.js';
import { fromRoot } from '../support/versions.mjs';

const TYPE_FILES =
  'angular calls core errors flow http index inspector native-promises notices rejections thenables'.split(
    ' ',
  );
const BUNDLES = LIST.flatMap(({ name }) => [`/dist/${name}`, `/dist/${name}.min`]);
const FOLDERS = LIST.map(({ folder, name }) => [folder ? `/${folder}` : '', `/dist/${name}.js`]);
const typesOf = (path) =>
  `/dist/types/${LIST.find(({ folder }) => path.includes(folder))?.types ?? 'index'}.d.ts`;

/** Pairs of a path and its file. */
const BY_REQUIRE = [
  ...FOLDERS,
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
  ...[
    ...FOLDERS.map(([path]) => path),
    '/dist/types',
    ...BUNDLES,
    ...BUNDLES.map((bundle) => `${bundle}.js`),
  ].map((path) => [path, typesOf(path)]),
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
