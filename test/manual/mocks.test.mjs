// The cures in docs/testing.md for a team's own specs, as they are printed, with the real ngMock.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { compile } from '../support/examples.mjs';
import { openPage } from '../support/loopback.mjs';
import { exampleWith } from '../support/manual.mjs';
import { angularScript, fromRoot } from '../support/versions.mjs';

const APP = `const app = angular.module('app', ['qGuardNotices']).config((qGuardProvider) => qGuardProvider.http({ hold: true, retry: { statuses: [503] } }));`;

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

/** What a spec sees of a save that gets this status. */
async function playSpec(test, cure, status, isCaught) {
  const { page } = await openPage(test, browser, '<body>', (_, response) => response.end());
  const bundles = ['', '.notices'].map((name) => fromRoot(`dist/angular-q-guard${name}.min.js`));
  for (const path of [angularScript('angular'), angularScript('angular-mocks'), ...bundles])
    await page.addScriptTag({ path });
  await page.addScriptTag({ content: APP + compile(cure) });
  return page.evaluate(
    ([status, isCaught]) => {
      const { get } = angular.injector(['ng', 'ngMock', 'app']);
      let seen = 'nothing';
      get('$httpBackend').expectPUT('/doc').respond(status);
      const call = get('$http').put('/doc');
      if (isCaught) call.catch(() => (seen = 'caught'));
      try {
        get('$httpBackend').flush();
      } catch ({ name }) {
        seen = name;
      }
      return seen;
    },
    [status, isCaught],
  );
}

for (const [text, status, isCaught, cured] of [
  ['http({ hold: false, retry: false })', 503, true, 'caught'],
  ['{ throw error; }', 500, false, 'HttpError'],
]) {
  it(`cures a spec that answers ${status}`, async (test) => {
    assert.equal(await playSpec(test, '', status, isCaught), 'nothing');
    assert.equal(await playSpec(test, exampleWith(text).code, status, isCaught), cured);
  });
}
