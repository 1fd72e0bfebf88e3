// The README's snippets, pasted into the page that it sets up. The console is read as the browser's tools get it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openPage } from '../support/loopback.mjs';
import { examplesIn, exampleWith } from '../support/manual.mjs';
import { angularScript, fromRoot, LATEST } from '../support/versions.mjs';

const [{ code: html }] = examplesIn('README.md', 'html');
const [start, ...snippets] = examplesIn('README.md', 'js').map(({ code }) => code);

const SECRET = "step: 'login'";
const WITHOUT_NOTICES = "angular.module('app', ['qGuard']);";

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

/** Gives the page, and the first line of each entry in its console. */
async function paste(test, code, version = LATEST) {
  const files = {
    '/node_modules/angular/angular.js': readFileSync(angularScript('angular', version)),
    '/node_modules/angular-q-guard/dist/angular-q-guard.min.js': readFileSync(
      fromRoot('dist/angular-q-guard.min.js'),
    ),
    '/node_modules/angular-q-guard/dist/angular-q-guard.notices.min.js': readFileSync(
      fromRoot('dist/angular-q-guard.notices.min.js'),
    ),
    '/app.js': code,
  };
  const { page } = await openPage(test, browser, html, ({ url }, response) => {
    if (files[url]) return response.end(files[url]);
    response
      .writeHead(500, { 'Content-Type': 'application/json' })
      .end('{"message":"The database is down."}');
  });
  const session = await page.context().newCDPSession(page);
  await session.send('Runtime.enable');
  const lines = [];
  session.on('Runtime.executionContextsCleared', () => lines.splice(0));
  session.on('Runtime.consoleAPICalled', ({ args: [first] }) =>
    lines.push((first.description ?? first.value).split('\n')[0]),
  );
  session.on('Runtime.exceptionThrown', ({ exceptionDetails }) =>
    lines.push(exceptionDetails.exception.description),
  );
  await page.reload();
  await page.evaluate(
    () => new Promise((resolve) => angular.getTestability(document.body).whenStable(resolve)),
  );
  // Its answer comes after every event before it.
  await session.send('Runtime.evaluate', { expression: '0' });
  return { page, lines };
}

for (const [text, version] of [
  ['$q.fcall(() => JSON', LATEST],
  [SECRET, LATEST],
  [SECRET, '1.3.8'],
]) {
  it(`has the console say what the snippet with ${text} says, on ${version}`, async (test) => {
    const { code } = exampleWith(text);
    const { lines } = await paste(test, start + code, version);
    assert.deepEqual(lines, code.match(/(?<=^\/\/ (Prints|Log): ).*/gm));
  });
}

const FAILING_CALL = `angular.module('app').run(['$http', ($http) => {
  $http.get('/api/orders', { headers: { Authorization: 'Bearer s3cret' } });
}]);`;

for (const version of [LATEST, '1.3.8']) {
  it(`logs a failed call that gets no notice by its method, URL and status, on ${version}`, async (test) => {
    const { lines } = await paste(test, WITHOUT_NOTICES + FAILING_CALL, version);
    assert.deepEqual(lines, ['HttpError: GET /api/orders 500: The database is down.']);
  });
}

it('runs with all the snippets, one after the other', async (test) => {
  const { page, lines } = await paste(test, start + snippets.join('') + FAILING_CALL);
  await page.getByRole('alert').getByText('The database is down.').waitFor();
  assert.deepEqual(
    lines.map((line) => line.split(':')[0]),
    ['SyntaxError', 'UnhandledRejectionError'],
  );
});

it('quotes what stock AngularJS logs', async (test) => {
  const { lines } = await paste(test, WITHOUT_NOTICES.replace("'qGuard'", '') + exampleWith(SECRET).code);
  const [{ code: printed }] = examplesIn('README.md', 'text');
  for (const piece of printed.trim().split(/\n?…/))
    assert.ok(lines[0].includes(piece), `${piece} in ${lines[0]}`);
});
