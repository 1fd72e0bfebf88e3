/* global startWidgets */
// shownIn with real widgets, their styles and their animations, and the selectors that the manual gives for them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openLivePage } from '../support/live.mjs';
import { fromRoot, LATEST } from '../support/versions.mjs';

const STYLES = [
  'bootstrap/dist/css/bootstrap.css',
  'angular-toastr/dist/angular-toastr.css',
  'angular-material/angular-material.min.css',
];
const SCRIPTS = [
  'jquery/dist/jquery.min.js',
  'bootstrap/dist/js/bootstrap.min.js',
  'angular-animate/angular-animate.min.js',
  'angular-aria/angular-aria.min.js',
  'angular-material/angular-material.min.js',
  'angular-toastr/dist/angular-toastr.tpls.js',
  'angular-ui-bootstrap/dist/ui-bootstrap-tpls.js',
];
const DIALOG =
  '<div id="dialog" class="modal fade"><div class="modal-dialog"><p class="alert alert-danger">Older</p></div></div>';

const adoption = readFileSync(fromRoot('docs/adoption.md'), 'utf8');
const selectorFor = (library) => new RegExp(`^- ${library}[^\`]*\`(.+?)\``, 'm').exec(adoption)[1];
const SELECTORS = {
  toastr: selectorFor('toastr'),
  material: selectorFor('Material'),
  modal: selectorFor('Bootstrap'),
  bootstrap: selectorFor('Bootstrap'),
};

const answer = ({ url }) => [Number(url.slice(1)), { message: `Answer ${url}` }];

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

const SCREENS = { 'a desktop': { width: 1280, height: 720 }, 'a phone': { width: 360, height: 640 } };

async function openWidgets(test, screen = SCREENS['a desktop']) {
  const { page } = await openLivePage(test, browser, LATEST, (request) =>
    request.url.startsWith('/fonts') ? 404 : answer(request),
  );
  await page.setViewportSize(screen);
  for (const path of STYLES) await page.addStyleTag({ path: fromRoot(`node_modules/${path}`) });
  for (const path of SCRIPTS) await page.addScriptTag({ path: fromRoot(`node_modules/${path}`) });
  await page.addScriptTag({ path: fromRoot('test/support/widgets-app.js') });
  await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), DIALOG);
  return page;
}

for (const [widget, selector] of Object.entries(SELECTORS)) {
  describe(`${widget}, named as ${selector}`, () => {
    it('needs no toast when the app shows it, but a later failure that it hides does', async (test) => {
      const page = await openWidgets(test);
      const result = await page.evaluate(
        async ([widget, selector]) => {
          const { get, record, lookedAt, show } = await startWidgets(selector);
          const call = get('$http').get('/500');
          call.catch(() => void show(widget, 'Not saved'));
          await lookedAt(call);
          await lookedAt(get('$http').get('/403').then(angular.noop));
          return [get('$animate').enabled(), record];
        },
        [widget, selector],
      );
      assert.deepEqual(result, [true, { told: [403], logged: [] }]);
    });

    it('does not hide a failure that follows its own toast by 200 ms', async (test) => {
      const page = await openWidgets(test);
      const record = await page.evaluate(
        async ([widget, selector]) => {
          const { get, record, lookedAt, pause } = await startWidgets(selector, widget);
          get('$http').get('/500');
          await pause(200);
          await lookedAt(get('$http').get('/403'));
          await lookedAt(get('$http').get('/404'));
          return record;
        },
        [widget, selector],
      );
      assert.deepEqual(record.told, [500, 403, 404]);
      await page.getByText('Answer /404').first().waitFor();
    });
  });
}

/** Each sets the scene, and gives the callback of a call that fails with a 500. `told` is what must be toasted. */
const SCENES = {
  'an alert at the top of a page that is scrolled 3,000 px': {
    told: [500],
    play({ draw }) {
      draw('<div style="height: 4000px"></div>');
      scrollTo(0, 3000);
      return () => draw('<p class="alert alert-danger">Not saved</p>');
    },
  },
  'the same alert, when the app scrolls up to it': {
    told: [],
    play({ draw }) {
      draw('<div style="height: 4000px"></div>');
      scrollTo(0, 3000);
      return () => {
        draw('<p class="alert alert-danger">Not saved</p>');
        window.jQuery('html, body').animate({ scrollTop: 0 }, 700);
      };
    },
  },
  'an alert behind an open modal': {
    told: [500],
    async play({ get, draw }) {
      await get('$uibModal').open({ template: '<p class="modal-body">Edit</p>' }).rendered;
      return () => draw('<p class="alert alert-danger">Not saved</p>');
    },
  },
  'an alert behind a Material dialog': {
    told: [500],
    async play({ get, draw }) {
      await new Promise((onComplete) =>
        get('$mdDialog').show({ template: '<md-dialog>Edit</md-dialog>', onComplete }),
      );
      return () => draw('<p class="alert alert-danger">Not saved</p>');
    },
  },
  'an error dialog that opens behind the edit dialog': {
    told: [500],
    async play({ get, show }) {
      await get('$uibModal').open({ template: '<p class="modal-body" style="height: 20em">Edit</p>' })
        .rendered;
      // Two modals have one z-index, so the one that comes first in the page is behind.
      document.body.prepend(document.querySelector('#dialog'));
      return () => show('bootstrap', 'Not saved');
    },
  },
  'a toastr toast above an open modal': {
    told: [],
    async play({ get, show }) {
      await get('$uibModal').open({ template: '<p class="modal-body">Edit</p>' }).rendered;
      return () => show('toastr', 'Not saved');
    },
  },
  'a second toastr toast with the same text': {
    told: [],
    async play({ show, pause }) {
      show('toastr', 'Not saved');
      await pause(600);
      return () => show('toastr', 'Not saved');
    },
  },
  'a Material toast': {
    told: [],
    play:
      ({ show }) =>
      () =>
        show('material', 'Not saved'),
  },
  'a modal that is still transparent after 400 ms': {
    told: [],
    play({ draw, show }) {
      draw('<style>.modal.fade { transition-delay: 500ms }</style>');
      return () => show('bootstrap', 'Not saved');
    },
  },
  'a list that is drawn again, with an old row in red': {
    told: [500],
    play({ draw }) {
      draw('<ul id="orders"><li class="alert-danger">Order 7 is overdue</li><li>Order 8</li></ul>');
      const list = document.querySelector('#orders');
      return () => list.replaceWith(list.cloneNode(true));
    },
  },
  'a countdown': {
    told: [500],
    play({ draw }) {
      let seconds = 59;
      draw('<p id="clock" class="alert alert-danger">Your session ends in 59 s</p>');
      setInterval(
        () => (document.querySelector('#clock').textContent = `Your session ends in ${--seconds} s`),
        100,
      );
      return () => {};
    },
  },
  "a form's text for a 422 that comes at the same time": {
    told: [500],
    play({ get, draw }) {
      const showText = ({ data }) =>
        draw(`<div class="has-error"><p class="help-block">${data.message}</p></div>`);
      return () => void get('$http').post('/422').catch(showText);
    },
  },
};

for (const [screen, size] of Object.entries(SCREENS)) {
  describe(`on ${screen}`, { concurrency: 2 }, () => {
    for (const [scene, { told, play }] of Object.entries(SCENES)) {
      it(`${told.length ? 'toasts in spite of' : 'needs no toast for'} ${scene}`, async (test) => {
        const page = await openWidgets(test, size);
        await page.addScriptTag({ content: `window.scene = { ${String(play).replace(/^\(/, 'play: (')} }` });
        const record = await page.evaluate(
          async (selector) => {
            const widgets = await startWidgets(selector);
            const callback = await window.scene.play(widgets);
            await widgets
              .get('$http')
              .put('/500')
              .catch(() => void callback());
            await widgets.pause(0);
            await new Promise((resolve) => angular.getTestability(document.body).whenStable(resolve));
            return widgets.record;
          },
          [...new Set(Object.values(SELECTORS))].join(),
        );
        assert.deepEqual(record, { told, logged: [] });
      });
    }
  });
}

it('is quiet about a Material dialog that is cancelled, with optionalCatch()', async (test) => {
  const page = await openWidgets(test);
  const logged = await page.evaluate(async () => {
    const { get, record, pause } = await startWidgets('.error');
    const $mdDialog = get('$mdDialog');
    const counts = [];
    for (const use of [(promise) => promise.optionalCatch(), (promise) => promise]) {
      await new Promise((resolve) => {
        const dialog = $mdDialog.show({
          template: '<md-dialog>Sure?</md-dialog>',
          onComplete: () => $mdDialog.cancel(),
        });
        use(dialog).then(angular.noop);
        dialog.finally(resolve);
      });
      await pause(0);
      counts.push(record.logged.length);
    }
    return counts;
  });
  assert.deepEqual(logged, [0, 1]);
});
