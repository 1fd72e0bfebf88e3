// A page with the notices, real modals and a strict Content Security Policy.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { openPage } from './loopback.mjs';
import { fromRoot, TESTED_BUILD } from './versions.mjs';

const FILES = [
  'node_modules/bootstrap/dist/css/bootstrap.css',
  'node_modules/angular-material/angular-material.min.css',
  'node_modules/jquery/dist/jquery.min.js',
  'node_modules/bootstrap/dist/js/bootstrap.min.js',
  'node_modules/angular/angular.min.js',
  ...['animate', 'aria', 'material'].map((name) => `node_modules/angular-${name}/angular-${name}.min.js`),
  'node_modules/angular-ui-bootstrap/dist/ui-bootstrap-tpls.js',
  `dist/${TESTED_BUILD}`,
  'dist/angular-q-guard.notices.min.js',
  'dist/angular-q-guard.inspector.min.js',
];

const tagFor = (path) =>
  path.endsWith('.css') ? `<link rel="stylesheet" href="/${path}">` : `<script src="/${path}"></script>`;

export const FORM =
  '<h2 id="heading">Edit the order</h2><p><label>Name <input value="Ann"></label></p><button type="button" class="btn btn-default">Close</button>';

/** A URL such as /422 fails with that status, unless `state.isUp`. The page has `get`, of the injector. */
export async function openNoticesPage(
  test,
  browser,
  { modules = [], head = '', main = '<h1>Orders</h1>' } = {},
) {
  const state = { isUp: false };
  // Material takes longer to load than most tests to run.
  const files = FILES.filter((path) => modules.includes('ngMaterial') || !path.includes('material.min.js'));
  const body = `<html lang="en"><title>Orders</title><meta name="viewport" content="width=device-width">${head}
    ${files.map(tagFor).join('')}<body ng-csp><main class="container">${main}</main>`;
  const { page } = await openPage(test, browser, body, ({ url }, response) => {
    const path = url.slice(1);
    if (FILES.includes(path))
      return response
        .setHeader('Content-Type', extname(path) === '.css' ? 'text/css' : 'text/javascript')
        .end(readFileSync(fromRoot(path)));
    const refusal = { message: 'Check the form.', fieldErrors: { email: 'is already taken' } };
    response.writeHead(state.isUp ? 200 : Number(path.slice(0, 3)) || 404, {
      'Content-Type': 'application/json',
    });
    response.end(JSON.stringify(path.startsWith('422') ? refusal : {}));
  });
  await page.evaluate((modules) => {
    window.violations = [];
    addEventListener('securitypolicyviolation', (event) => window.violations.push(event.violatedDirective));
    const setUp = ['qGuardProvider', (guard) => void guard.http({ hold: true, readBody: (body) => body })];
    window.get = angular.bootstrap(document.body, ['qGuardNotices', ...modules, setUp], {
      strictDi: true,
    }).get;
    window.call = (method, url, label) =>
      void window.get('$http')({ method, url, guard: { label, hold: true } });
  }, modules);
  return { page, state };
}

/** Each opens a modal with `form` in it. */
export const MODALS = {
  'showModal()': {
    open(form) {
      document.body.insertAdjacentHTML('beforeend', `<dialog aria-labelledby="heading">${form}</dialog>`);
      document.querySelector('dialog').showModal();
    },
  },
  'a Bootstrap modal': {
    open(form) {
      const content = `<div class="modal-dialog"><div class="modal-content modal-body">${form}</div></div>`;
      window
        .jQuery(`<div class="modal" tabindex="-1" role="dialog" aria-labelledby="heading">${content}</div>`)
        .modal();
    },
  },
  "ui-bootstrap's modal": {
    modules: ['ui.bootstrap'],
    open: (form) =>
      void window
        .get('$uibModal')
        .open({ template: `<div class="modal-body">${form}</div>`, ariaLabelledBy: 'heading' }),
  },
  'a Material dialog': {
    modules: ['ngMaterial'],
    open: (form) =>
      void window.get('$mdDialog').show({
        template: `<md-dialog aria-labelledby="heading" layout-padding>${form}</md-dialog>`,
        clickOutsideToClose: true,
      }),
  },
};
