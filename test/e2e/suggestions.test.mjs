// The inspector's suggestions for real widgets, which come late, fade in, and share a box with our toast.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { addLibraries, bootExample } from '../support/examples.mjs';
import { fromRoot } from '../support/versions.mjs';

const SET_UP = `app.factory('httpGuard', ($q, $injector) => $q.httpInterceptor({
  onUnhandled: (error) => $injector.get('toastr').error(error.message, 'Error'),
}));`;

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

async function prepare(page) {
  for (const path of ['bootstrap/dist/css/bootstrap.css', 'angular-toastr/dist/angular-toastr.css'])
    await page.addStyleTag({ path: fromRoot(`node_modules/${path}`) });
  await addLibraries(
    page,
    'angular-animate/angular-animate.js',
    'angular-ui-bootstrap/dist/ui-bootstrap-tpls.js',
  );
  await page.addScriptTag({ path: fromRoot('dist/angular-q-guard.inspector.min.js') });
  await page.evaluate(() => void window.app.requires.push('ngAnimate', 'ui.bootstrap', 'qGuardInspector'));
}

// Each shows the failure in its own way, or not at all, and then passes it on to our toast.
const APPS = {
  'nothing for our toast alone': [() => {}, []],
  "the app's toastr beside ours": [
    (get) => get('toastr').error('Could not load'),
    [{ text: 'Could not load', selector: '.toast-error' }],
  ],
  'the alert in a modal, before its heading': [
    (get) =>
      get('$uibModal').open({
        template: '<h4 class="title">Orders</h4><p class="alert alert-danger">Down</p>',
      }),
    [
      { text: 'Down', selector: '.alert-danger' },
      { text: 'Orders', selector: '.title' },
    ],
  ],
};

for (const [name, [show, expected]] of Object.entries(APPS)) {
  it(`suggests ${name}`, async (test) => {
    const answer = () => [500, { message: 'Down' }];
    const { page } = await bootExample(test, browser, { setUp: SET_UP, answer, prepare });
    await page.evaluate(`{
      const { get } = angular.element(document.body).injector();
      window.inspector = get('qGuardInspector');
      void $http.get('/orders').catch((response) => ((${show})(get), $q.reject(response)));
    }`);
    await page.waitForFunction(() => {
      const toast = [...document.querySelectorAll('.toast')].find(({ textContent }) =>
        textContent.includes('Down'),
      );
      return toast?.checkVisibility({ opacityProperty: true }) && !document.getAnimations().length;
    });
    const found = await page.evaluate(() =>
      window.inspector.failures().map(({ suggestions }) => suggestions),
    );
    assert.deepEqual(found, [expected]);
  });
}
