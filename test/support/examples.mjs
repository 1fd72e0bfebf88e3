/* global app, services */
// Runs the manual's examples as they are printed, with the real libraries.
import typescript from 'typescript';
import { openLivePage } from './live.mjs';
import { fromRoot, LATEST } from './versions.mjs';

export const compile = (code) =>
  typescript.transpile(code.replace(/^import .*/gm, ''), { target: typescript.ScriptTarget.ES2022 });

export async function addLibraries(page, ...paths) {
  for (const path of paths) await page.addScriptTag({ path: fromRoot(`node_modules/${path}`) });
}

/**
 * Boots an app that has `setUp` in it. `prepare(page)` runs before that code. The page then has `services`, and
 * each of those as a global.
 */
export async function bootExample(test, browser, { setUp, answer, prepare }) {
  const live = await openLivePage(test, browser, LATEST, answer);
  const { page } = live;
  await addLibraries(
    page,
    'angular-toastr/dist/angular-toastr.tpls.js',
    'angular-translate/dist/angular-translate.js',
  );
  await page.evaluate(() => {
    window.app = angular.module('app', ['qGuard', 'ngResource', 'toastr', 'pascalprecht.translate']);
    const element = document.body.appendChild(
      Object.assign(document.createElement('p'), { className: 'alert-danger' }),
    );
    window.banner = {
      show: (message) => (element.textContent = message),
      hide: () => (element.textContent = ''),
    };
  });
  await prepare?.(page);
  await page.addScriptTag({ content: compile(setUp) });
  await page.evaluate(() => {
    app.config(($httpProvider, $translateProvider, $injector) => {
      const hasFactory = $injector.has('httpGuardProvider');
      if (hasFactory && !$httpProvider.interceptors.includes('httpGuard'))
        $httpProvider.interceptors.push('httpGuard');
      $translateProvider.useSanitizeValueStrategy(null).preferredLanguage('de');
      $translateProvider.translations('de', {
        code: { token_expired: 'Bitte neu anmelden.' },
        status: { 404: 'Nicht gefunden.' },
        kind: { status: 'Das hat nicht geklappt.', network: 'Keine Verbindung.' },
      });
    });
    const $injector = angular.bootstrap(document.body, ['app']);
    window.services = Object.fromEntries(
      ['$http', '$location', '$q', '$resource', '$rootScope', 'toastr'].map((name) => [
        name,
        $injector.get(name),
      ]),
    );
    Object.assign(window, services, { $scope: services.$rootScope });
  });

  /** As a script of the page, whose rejections the browser does not hide. */
  const runScript = (script) => page.addScriptTag({ content: `(${script})(services)` });
  return { ...live, runScript };
}

/** Waits for so many toasts, and gives the texts of all. */
export async function toastsOf(page, count) {
  const toasts = page.locator('.toast-message');
  await toasts.nth(count - 1).waitFor();
  return (await toasts.allTextContents()).sort();
}
