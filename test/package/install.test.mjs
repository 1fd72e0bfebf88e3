// Installs the package as a user would, outside the checkout, and runs the README's example on it.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { launchChromium } from '../support/chromium.mjs';
import { examplesIn } from '../support/manual.mjs';
import { openPage } from '../support/loopback.mjs';
import { fromRoot, LATEST, VERSIONS } from '../support/versions.mjs';

const [{ code: example }] = examplesIn('README.md', 'js');
// With a bundler, the module's name comes from the package.
const bundledExample = example.replace("'qGuard'", 'qGuard');

let folder, source, tarball, browser;

async function run(cwd, ...command) {
  try {
    return (await promisify(execFile)(command[0], command.slice(1), { cwd })).stdout;
  } catch (error) {
    throw new Error(error.message + error.stdout);
  }
}

before(async () => {
  browser = await launchChromium();
  folder = await mkdtemp(join(tmpdir(), 'angular-q-guard-'));
  // A copy, because packing rebuilds dist/, which other tests are reading.
  source = join(folder, 'source');
  const isSource = (path) => !['.git', 'dist', 'node_modules'].includes(basename(path));
  await cp(fromRoot(''), source, { recursive: true, filter: isSource });
  await run(source, 'git', 'init');
  await run(source, 'git', 'add', '.');
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgSign=false'];
  await run(source, 'git', ...author, 'commit', '--message', 'Copy');

  await symlink(fromRoot('node_modules'), join(source, 'node_modules'));
  tarball = join(source, (await run(source, 'npm', 'pack')).trim().split('\n').at(-1));
});

after(async () => {
  await browser.close();
  await rm(folder, { recursive: true });
});

/** Runs scripts in a page whose every request fails, waits for the hint, and gives the toasts and the errors. */
async function visit(test, scripts) {
  const page = await openPage(test, browser, '{{toast}}|{{hint}}', ({ method }, response) => {
    response.writeHead(method === 'POST' ? 422 : 500, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify({ message: `${method} failed` }));
  });
  for (const script of scripts) await page.addScriptTag(script);

  await page.evaluate(() => {
    const seen = (window.seen = { toasts: [], errors: [] });
    const record = ($provide) =>
      void $provide.value('$exceptionHandler', (error) => seen.errors.push(`${error}`));
    const $injector = angular.bootstrap(document.body, ['app', ['$provide', record]], { strictDi: true });
    $injector.get('$rootScope').$watch('toast', (toast) => toast && seen.toasts.push(toast));
  });
  await page.getByText(/failed\|Not saved/).waitFor();
  return page.evaluate(() => window.seen);
}

async function bundle(project, entry, code) {
  await writeFile(join(project, entry), code);
  const options = { mode: 'production', context: project, entry: `./${entry}` };
  const output = { path: project, filename: `${entry}.bundle.js` };
  // Minifying AngularJS would take most of this test's time.
  const stats = await promisify(webpack)({ ...options, output, optimization: { minimize: false } });
  assert.deepEqual(stats.compilation.errors, []);
  return { path: join(project, output.filename) };
}

const EXPECTED = { toasts: ['GET failed'], errors: [] };

// The oldest AngularJS exports nothing to require(), so the package has to find it on window.
const INSTALLS = [
  ['npm pack', () => tarball, LATEST],
  ['npm pack', () => tarball, VERSIONS[0]],
  ['a git URL', () => `git+${pathToFileURL(source)}`, LATEST],
];

for (const [origin, specifier, version] of INSTALLS) {
  describe(`installed from ${origin}, with AngularJS ${version}`, () => {
    let project;
    const installed = (path) => join(project, 'node_modules', path);

    before(async () => {
      project = join(folder, `${origin} ${version}`);
      await mkdir(project);
      await writeFile(join(project, 'package.json'), '{}');
      await run(
        project,
        'npm',
        'install',
        '--prefer-offline',
        '--no-audit',
        `angular@${version}`,
        specifier(),
      );
    });

    it('brings only the bundles, their maps, the types, the README and the licence', async () => {
      const files = await readdir(installed('angular-q-guard'), { recursive: true });
      const bundles = ['js', 'js.map', 'min.js', 'min.js.map'].map((ending) => `angular-q-guard.${ending}`);
      assert.deepEqual(files.filter((file) => !file.endsWith('.d.ts')).sort(), [
        'LICENSE',
        'README.md',
        'dist',
        ...[...bundles, 'types'].map((name) => join('dist', name)),
        'package.json',
      ]);
      const packages = (await readdir(installed(''))).filter((name) => !name.startsWith('.'));
      assert.deepEqual(packages, ['angular', 'angular-q-guard']);
    });

    it('runs by script tag', async (test) => {
      const paths = ['angular/angular.js', 'angular-q-guard/dist/angular-q-guard.min.js'].map(installed);
      assert.deepEqual(
        await visit(test, [...paths.map((path) => ({ path })), { content: example }]),
        EXPECTED,
      );
    });

    it('runs by require under webpack', async (test) => {
      const code = `require('angular'); const qGuard = require('angular-q-guard');\n${bundledExample}`;
      assert.deepEqual(await visit(test, [await bundle(project, 'app.cjs', code)]), EXPECTED);
    });

    it('runs by import under webpack', async (test) => {
      const code = `import 'angular'; import qGuard from 'angular-q-guard';\n${bundledExample}`;
      assert.deepEqual(await visit(test, [await bundle(project, 'app.mjs', code)]), EXPECTED);
    });
  });
}

describe('the tarball', () => {
  it('satisfies publint', () => run(source, 'npx', '--no', '--', 'publint', 'run', '--strict', tarball));
  it('satisfies @arethetypeswrong/cli', () => run(source, 'npx', '--no', '--', 'attw', tarball));
});
