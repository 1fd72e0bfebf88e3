/* global app, createLiveApp, hybrid, startHybrid */
// Holding, under the libraries that old apps have.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { addLibraries } from '../support/examples.mjs';
import { openLivePage } from '../support/live.mjs';
import { fromRoot, LATEST, VERSIONS } from '../support/versions.mjs';

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

/** Runs `task` in a click while the server is stopped, and starts that once a call is held. */
async function throughOutage(test, { version = LATEST, scripts = [], modules = [], whileHeld }, task) {
  const { page, requests, start, stop } = await openLivePage(test, browser, version, ({ body }) =>
    body.startsWith('{') ? [200, { ...JSON.parse(body), isSaved: true }] : [200, { isSaved: true }],
  );
  await addLibraries(page, ...scripts);
  await page.evaluate((modules) => {
    const root = ($provide) => void $provide.value('$rootElement', angular.element(document.body));
    window.app = createLiveApp(
      { hold: true, onHoldChange: (calls) => (app.held = calls) },
      { modules: [['$provide', root], ...modules] },
    );
  }, modules);
  await stop();
  await page.evaluate(
    `document.body.click(); app.result = new Promise((done) => (${task})(app, done)); undefined`,
  );
  await page.waitForFunction(() => app.held?.length);
  const meanwhile = await page.evaluate(whileHeld ?? (() => {}));
  await start();
  await page.evaluate(() => app.held[0]?.send());
  const [result, { toasts, logged }] = await page.evaluate(async () => [await app.result, app.record]);
  assert.deepEqual([toasts, logged], [[], []]);
  return { page, requests, result, meanwhile };
}

for (const version of [VERSIONS[0], '1.5.11', LATEST]) {
  it(`$resource fills its instance, on AngularJS ${version}`, async (test) => {
    const { result, requests } = await throughOutage(test, { version }, ({ $resource }, done) => {
      const book = new ($resource('/books/:id', { id: '@id' }))({ id: 1, title: 'Emma' });
      book.$save(() => done(angular.toJson(book)), done);
    });
    assert.deepEqual([result, requests.length], ['{"id":1,"title":"Emma","isSaved":true}', 1]);
  });

  it(`ng-file-upload sends its file, and reports its progress, on AngularJS ${version}`, async (test) => {
    const libraries = {
      version,
      scripts: ['ng-file-upload/dist/ng-file-upload.js'],
      modules: ['ngFileUpload'],
    };
    const { result, requests } = await throughOutage(test, libraries, ({ $injector }, done) => {
      let loaded = 0;
      const upload = $injector
        .get('Upload')
        .upload({ url: '/files', data: { file: new File(['the content'], 'note.txt') } });
      upload.then(
        ({ status }) => done([status, loaded > 0]),
        done,
        (event) => (loaded = event.loaded),
      );
    });
    assert.deepEqual([result, requests.length], [[200, true], 1]);
    assert.match(requests[0].body, /filename="note.txt"[^]*the content/);
  });
}

it('Restangular gets its element', async (test) => {
  const libraries = {
    scripts: ['lodash/lodash.min.js', 'restangular/dist/restangular.min.js'],
    modules: ['restangular'],
  };
  const { result, requests } = await throughOutage(test, libraries, ({ $injector }, done) => {
    const book = $injector.get('Restangular').restangularizeElement(null, { id: 1, title: 'Emma' }, 'books');
    book.put().then((saved) => done(saved.plain()), done);
  });
  assert.deepEqual(
    [result, requests.map(({ method, url }) => method + url)],
    [{ id: 1, title: 'Emma', isSaved: true }, ['PUT/books/1']],
  );
});

for (const script of [
  '@uirouter/angularjs/release/angular-ui-router.min.js',
  'angular-ui-router-0.4/release/angular-ui-router.min.js',
]) {
  it(`${script.split('/release')[0]} ends its transition`, async (test) => {
    const { page, stop, start } = await openLivePage(test, browser, LATEST, () => [200, { title: 'Emma' }]);
    await addLibraries(page, script);
    await page.evaluate(() => {
      document.body.innerHTML = '<a ui-sref="book">Open</a><main ui-view></main>';
      const setUp = ($stateProvider, qGuardProvider) => {
        qGuardProvider.http({ hold: true, onHoldChange: (calls) => (window.held = calls) });
        const resolve = { book: ($http) => $http.get('/book') };
        $stateProvider.state('book', { url: '/book', template: '{{$resolve.book.data.title}}', resolve });
      };
      angular.bootstrap(document.body, ['ui.router', 'qGuard', setUp]);
    });
    await stop();
    await page.getByText('Open').click();
    await page.waitForFunction(() => window.held?.length);
    await start();
    await page.getByText('Emma').waitFor();
    assert.match(page.url(), /\/book$/);
  });
}

it("angular-loading-bar's count is even while a call is held, and at its end", async (test) => {
  const libraries = {
    scripts: ['angular-loading-bar/build/loading-bar.js'],
    modules: ['angular-loading-bar'],
    whileHeld: () => app.open,
  };
  const { result, meanwhile } = await throughOutage(test, libraries, ({ $http, $injector }, done) => {
    app.open = 0;
    $injector.get('$rootScope').$on('cfpLoadingBar:loading', () => app.open++);
    $injector.get('$rootScope').$on('cfpLoadingBar:loaded', () => app.open--);
    $http.put('/doc', {}).then(() => done(app.open));
  });
  assert.deepEqual([meanwhile, result], [0, 0]);
});

it('keeps neither Protractor nor Angular waiting, and runs the callback in its zone', async (test) => {
  const { page, stop, start } = await openLivePage(test, browser, LATEST, () => 200);
  await page.addScriptTag({
    content: await bundle(`import ${JSON.stringify(fromRoot('test/support/hybrid-app.mjs'))};`),
  });
  await page.evaluate(async () => {
    window.hybrid = await startHybrid({ hold: true, onHoldChange: (calls) => (window.held = calls) });
  });
  await stop();
  await page.evaluate(() =>
    hybrid.zone.run(
      () => void hybrid.$http.put('/doc', {}).then(() => (window.savedIn = window.Zone.current.name)),
    ),
  );
  await page.waitForFunction(
    () => window.held?.[0]?.state === 'waiting' && !hybrid.zone.hasPendingMacrotasks,
  );
  const state = await page.evaluate(
    () =>
      new Promise((resolve) =>
        angular.getTestability(document.body).whenStable(() => resolve(window.held.length)),
      ),
  );
  await start();
  const zone = await page.waitForFunction(() => window.savedIn);
  assert.deepEqual([state, await zone.jsonValue()], [1, 'angular']);
});
