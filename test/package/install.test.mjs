// Installs the package as a user would, outside the checkout, and runs each bundle there.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import typescript from 'typescript';
import webpack from 'webpack';
import BUNDLES from '../../bundles.js';
import { launchChromium } from '../support/chromium.mjs';
import { anchorsIn, examplesIn, exampleWith, PAGES } from '../support/manual.mjs';
import { openPage } from '../support/loopback.mjs';
import { panelOf } from '../support/panel.mjs';
import { fromRoot, LATEST, VERSIONS } from '../support/versions.mjs';

const example = `angular.module('app', ['qGuard']).config(['qGuardProvider', (guard) => guard.http(['$rootScope', ($rootScope) => ({
  onUnhandled: (error) => ($rootScope.toast = error.message),
  shownIn: '.alert-danger',
  silentIf: { status: 401 },
})])]);`;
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

const BODY = '{{toast}}<p class="alert-danger">{{hint}}</p>';

/** Runs scripts in a page whose every request fails, makes three calls, and gives the toasts and the errors. */
async function visit(test, scripts) {
  const { page } = await openPage(test, browser, BODY, ({ method, url }, response) => {
    response.writeHead({ '/api/account': 401, '/api/form': 422 }[url] ?? 500, {
      'Content-Type': 'application/json',
    });
    response.end(JSON.stringify({ message: `${method} failed` }));
  });
  for (const script of scripts) await page.addScriptTag(script);

  return page.evaluate(async () => {
    const seen = { toasts: [], errors: [] };
    const record = ($provide) =>
      void $provide.value('$exceptionHandler', (error) => seen.errors.push(`${error}`));
    const { get, has } = angular.bootstrap(document.body, ['app', ['$provide', record]], { strictDi: true });
    const stable = () => new Promise((resolve) => angular.getTestability(document.body).whenStable(resolve));
    get('$rootScope').$watch('toast', (toast) => toast && seen.toasts.push(toast));

    for (const call of [
      () => get('$http').get('api/account'),
      () =>
        get('$http')
          .post('/api/form')
          .catch(() => (get('$rootScope').hint = 'Not saved')),
      () => get('$http').get('/api/orders').catch(angular.noop),
    ]) {
      await new Promise((resolve) => call().finally(() => void setTimeout(resolve)));
      await stable();
    }
    if (has('qGuardNotices'))
      seen.notices = [
        ...document.querySelector('q-guard-notices').shadowRoot.querySelectorAll('.failure p:first-of-type'),
      ].map((each) => each.textContent);
    if (has('qGuardInspector'))
      seen.outcomes = get('qGuardInspector')
        .failures()
        .map(({ outcome }) => outcome);
    return seen;
  });
}

async function bundle(project, entry, code, mode = 'production') {
  await writeFile(join(project, entry), code);
  const options = { mode, devtool: false, context: project, entry: `./${entry}` };
  const output = { path: project, filename: `${entry}.bundle.js` };
  // Minifying AngularJS would take most of this test's time.
  const stats = await promisify(webpack)({ ...options, output, optimization: { minimize: false } });
  assert.deepEqual(stats.compilation.errors, []);
  return { path: join(project, output.filename) };
}

const EXPECTED = { toasts: ['GET failed'], errors: [] };
const EXPECTED_OF_SLIM = { toasts: ['The server could not complete the request.'], errors: [] };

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

    it('brings only the bundles, their maps, the types, the manual and the licence', async () => {
      const files = await readdir(installed('angular-q-guard'), { recursive: true });
      const bundles = BUNDLES.flatMap(({ name }) =>
        ['js', 'js.map', 'min.js', 'min.js.map'].map((ending) => `${name}.${ending}`),
      );
      assert.deepEqual(
        files.filter((file) => !file.endsWith('.d.ts')).sort(),
        [
          'LICENSE',
          'README.md',
          'dist',
          ...[...bundles, 'types'].map((name) => join('dist', name)),
          'docs',
          ...[...PAGES, 'docs/demo.png', 'docs/inspector.png', 'docs/notices.png'].map((path) => join(path)),
          'package.json',
          ...BUNDLES.flatMap(({ folder }) => (folder ? [folder, join(folder, 'package.json')] : [])),
        ].sort(),
      );
      const packages = (await readdir(installed(''))).filter((name) => !name.startsWith('.'));
      assert.deepEqual(packages, ['angular', 'angular-q-guard']);
    });

    it('has a README and a manual whose every link leads somewhere', async () => {
      const broken = [];
      for (const page of ['README.md', ...PAGES].map((name) => installed(`angular-q-guard/${name}`))) {
        for (const [link, path, anchor] of (await readFile(page, 'utf8')).matchAll(
          /]\(([^#)]*)#?([^)]*)\)/g,
        )) {
          const text = await readFile(path ? join(dirname(page), path) : page, 'utf8').catch(() => undefined);
          if (text === undefined || (anchor && !anchorsIn(text).includes(anchor)))
            broken.push(`${basename(page)} ${link}`);
        }
      }
      assert.deepEqual(broken, []);
    });

    it('leads from the README to the notices, and from the manual to an open inspector', async (test) => {
      const [[html], [tags]] = ['README.md', 'docs/adoption.md'].map((page) => examplesIn(page, 'html'));
      // The last one switches holding on.
      const scripts = examplesIn('README.md', 'js');
      await writeFile(join(project, 'index.html'), html.code.replace('</body>', `${tags.code}</body>`));
      await writeFile(
        join(project, 'app.js'),
        [
          scripts[0].code,
          scripts.at(-1).code,
          "angular.module('app').run(['$http', ($http) => $http.put('/api/notes/1')]);",
        ].join(''),
      );
      const page = await browser.newPage();
      test.after(() => page.close());
      await page.goto(String(pathToFileURL(join(project, 'index.html'))));
      await page.getByText('The server cannot be reached').waitFor();
      const panel = panelOf(page);
      await panel.open();
      await panel.root.getByText('It is held, and waits for its server to be back.').waitFor();
    });

    it('leaves the inspector out of a production build', async () => {
      const code = `const app = require('angular').module('app', []);\n${exampleWith('NODE_ENV').code}`;
      const hasPanel = async (mode) =>
        (await readFile((await bundle(project, `${mode}.cjs`, code, mode)).path, 'utf8')).includes(
          'Keep failing',
        );
      assert.deepEqual([await hasPanel('development'), await hasPanel('production')], [true, false]);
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

    it('runs slim, by script tag and by import', async (test) => {
      const paths = ['angular/angular.js', 'angular-q-guard/dist/angular-q-guard.slim.min.js'].map(installed);
      const code = `import 'angular'; import qGuard from 'angular-q-guard/slim';\n${bundledExample}`;
      for (const scripts of [
        [...paths.map((path) => ({ path })), { content: example }],
        [await bundle(project, 'slim.mjs', code)],
      ])
        assert.deepEqual(await visit(test, scripts), EXPECTED_OF_SLIM);
    });

    it('runs beside the inspector, by script tag and by import', async (test) => {
      const paths = [
        'angular/angular.js',
        'angular-q-guard/dist/angular-q-guard.min.js',
        'angular-q-guard/dist/angular-q-guard.inspector.min.js',
      ].map(installed);
      const imports =
        "import 'angular'; import qGuard from 'angular-q-guard'; import name from 'angular-q-guard/inspector';";
      const adding = (name) => `angular.module('app').requires.push(${name});`;
      for (const scripts of [
        [...paths.map((path) => ({ path })), { content: example + adding("'qGuardInspector'") }],
        [await bundle(project, 'inspected.mjs', imports + bundledExample + adding('name'))],
      ])
        assert.deepEqual(await visit(test, scripts), { ...EXPECTED, outcomes: ['silent', 'shown', 'told'] });
    });

    it('runs the core, and the notices, by script tag and by import', async (test) => {
      const tags = (...names) =>
        [
          'angular/angular.js',
          ...names.map((name) => `angular-q-guard/dist/angular-q-guard${name}.min.js`),
        ].map((path) => ({ path: installed(path) }));
      const importing = (...paths) =>
        `import 'angular'; ${paths.map((path, index) => `import name${index} from 'angular-q-guard${path}';`).join('')}`;
      const app = (name) => `angular.module('app', [${name}]);`;
      const errors = ['HttpError: GET api/account 401: You need to sign in.'];
      for (const scripts of [
        [...tags('.core'), { content: app("'qGuard'") }],
        [await bundle(project, 'core.mjs', importing('/core') + app('name0'))],
      ])
        assert.deepEqual(await visit(test, scripts), { toasts: [], errors });
      for (const scripts of [
        [...tags('', '.notices'), { content: app("'qGuardNotices'") }],
        [await bundle(project, 'notices.mjs', importing('', '/notices') + app('name1'))],
      ])
        assert.deepEqual(await visit(test, scripts), { toasts: [], errors: [], notices: ['GET failed'] });
    });

    it("runs the README's strict TypeScript, and names an import that TypeScript has dropped", async (test) => {
      const [{ code }] = examplesIn('README.md', 'ts');
      const compiled = (source) => typescript.transpile(source, { module: 'preserve', target: 'es2020' });
      // The oldest AngularJS exports nothing.
      const source = version === LATEST ? code : code.replace('angular from ', '');
      const whole = await bundle(project, 'typed.js', compiled(source.replace('retry: 2', 'retry: 0')));
      assert.deepEqual(await visit(test, [whole]), { toasts: [], errors: [], notices: ['GET failed'] });
      const dropped = await bundle(project, 'dropped.js', compiled(source.replace('[qGuard, ', '[')));
      await assert.rejects(visit(test, [dropped]), /Add an import of angular-q-guard/);
    });

    it('has the types of each bundle', () => {
      const options = { moduleResolution: typescript.ModuleResolutionKind.Bundler };
      for (const { folder, types } of BUNDLES) {
        const path = ['angular-q-guard', folder].filter(Boolean).join('/');
        const found = typescript.resolveModuleName(path, join(project, 'app.ts'), options, typescript.sys);
        assert.equal(basename(found.resolvedModule.resolvedFileName), `${types}.d.ts`);
      }
    });

    it('finds a bundle by its path, and the slim one without the map of exports', () => {
      const { resolve } = createRequire(join(project, 'app.cjs'));
      const paths = ['', '.js', '.min', '.min.js'].map(
        (ending) => `angular-q-guard/dist/angular-q-guard${ending}`,
      );
      assert.deepEqual(
        [...paths, installed('angular-q-guard/slim')].map((path) =>
          basename(resolve(path)).replace('angular-q-guard', ''),
        ),
        ['.js', '.js', '.min.js', '.min.js', '.slim.js'],
      );
    });
  });
}

describe('the tarball', () => {
  it('satisfies publint', () => run(source, 'npx', '--no', '--', 'publint', 'run', '--strict', tarball));
  // That path is for require(). In node10 mode TypeScript finds no JSON without its ending, in any package.
  it('satisfies @arethetypeswrong/cli', () =>
    run(source, 'npx', '--no', '--', 'attw', tarball, '--exclude-entrypoints', 'package'));
});
