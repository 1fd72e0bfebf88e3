/* global heard, held */
// The ways in which holding could leave a user worse off than a plain failure, against a real server.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { openPage } from '../support/loopback.mjs';
import { exampleWith } from '../support/manual.mjs';
import { angularScript, fromRoot } from '../support/versions.mjs';

const SCRIPTS = [
  ...['angular', 'angular-resource'].map((name) => angularScript(name).replace(/js$/, 'min.js')),
  ...['dist/angular-q-guard.min.js', 'dist/angular-q-guard.notices.min.js', 'test/support/harms-app.js'].map(
    fromRoot,
  ),
]
  .map((path) => readFileSync(path, 'utf8'))
  .join('\n');

const SIGN_OUT = `${exampleWith('function signOut').code} signOut();`;

let browser;
before(async () => {
  // Playwright switches the back/forward cache off, and a headless shell has none unless it is asked.
  browser = await launchChromium(['--enable-bfcache'], {
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
});
after(() => browser.close());

/** `server.answer(request)` gives a status, [status, headers], 'hang' or 'lose'. `done` lists what got a 200. */
async function open(test, buttons, options = {}) {
  const server = { answer: () => 200, requests: [], done: [] };
  const start = `startApp(${JSON.stringify(options)}, ${JSON.stringify(buttons)})`;
  const html = `<body><a href="/elsewhere">Leave</a><script src="/scripts"></script><script>${start}</script>`;
  const live = await openPage(test, browser, html, async (incoming, response) => {
    const { method, url } = incoming;
    if (url === '/scripts') return response.end(SCRIPTS);
    if (url === '/elsewhere') return response.end('<!doctype html><h1>Elsewhere</h1>');
    const request = { method, url, body: await text(incoming) };
    server.requests.push(request);
    const [status, headers] = [server.answer(request)].flat();
    if (status === 200 || status === 'lose') server.done.push(request.body || url);
    if (status === 'lose')
      response.writeHead(200, { 'Content-Length': 9 }).write('{', () => response.socket.end());
    else if (status !== 'hang') response.writeHead(status, headers).end();
  });
  const { page } = live;
  const until = (test, value) => page.waitForFunction(test, value, { polling: 20, timeout: 45000 });
  return {
    ...live,
    server,
    async press(...names) {
      for (const name of names) await page.getByRole('button', { name, exact: true }).click();
    },
    reasons: (...expected) =>
      until(
        (list) => String((window.held ?? []).map(({ state, reason }) => reason ?? state)) === list,
        String(expected),
      ),
    heard: async (count) => (
      await until((count) => heard.length >= count, count),
      page.evaluate(() => heard)
    ),
    /** Any answer of the server's lets the line go, and so shows that nothing in it would. */
    async proveStill() {
      await page.evaluate(() => angular.element(document.body).injector().get('$http').get('/ping'));
      await page.evaluate(() => angular.element(document.body).injector().get('$http').get('/ping'));
    },
  };
}

describe('holding', { concurrency: 3 }, () => {
  it("lets a long poll fail, so that the app's own code reconnects", async (test) => {
    const { server, press, heard, page } = await open(test, {
      Listen: "call('GET', '/events?since=0').then(() => call('GET', '/events?since=1'))",
    });
    server.answer = ({ url }) => (url.endsWith('0') ? 200 : 502);
    await press('Listen');
    assert.deepEqual(await heard(2), ['/events?since=0 200', '/events?since=1 502']);
    assert.equal(await page.evaluate(() => window.held), undefined);
  });

  for (const way of ['No', 'Back']) {
    it(`does not delete after the user has left by ${way}`, async (test) => {
      const { server, press, reasons, start, stop, page, proveStill } = await open(test, {
        Delete: "$location.path('/confirm')",
        Yes: "call('DELETE', '/posts/1')",
        No: "$location.path('/list')",
      });
      await press('No', 'Delete');
      await stop();
      await press('Yes');
      await reasons('outage');
      await (way === 'No' ? press('No') : page.goBack());
      await reasons('left the view');
      await start();
      await proveStill();
      assert.deepEqual(server.done, ['/ping', '/ping']);
    });
  }

  it('places an order after its newest basket, although the session has expired', async (test) => {
    const { server, press, reasons, heard } = await open(
      test,
      {
        v1: "call('PUT', '/basket', 'v1')",
        v2: "call('PUT', '/basket', 'v2')",
        Order: "call('POST', '/orders', 'order')",
      },
      { resendIf: { status: 503 } },
    );
    server.answer = () => 503;
    await press('v1');
    await reasons('outage');
    await press('v2', 'Order');
    await reasons('outage', 'outage', 'outage');
    server.answer = ({ url }) => (url === '/session' || server.done.includes('/session') ? 200 : 401);
    await heard(3);
    assert.deepEqual(server.done, ['/session', 'v1', 'v2', 'order']);
  });

  it("leaves no duplicate behind the user's own second try", async (test) => {
    const { server, press, reasons, start, stop, page } = await open(test, {
      Add: "call('POST', '/people', 'Ann')",
    });
    await stop();
    await press('Add');
    await reasons('may be done twice');
    await start();
    await press('Add');
    await reasons();
    assert.deepEqual([server.done, await page.getByRole('button', { name: /^Send/ }).count()], [['Ann'], 0]);
  });

  it('passes a request that hangs, whether it is held or not', async (test) => {
    const { server, press, reasons, heard } = await open(test, {
      Save: "['/held', '/next'].forEach((url) => call('PUT', url))",
      Edit: "['old', 'new'].forEach((text) => call('PUT', '/doc', text, { guard: { retry: 1, hold: false } }))",
    });
    server.answer = () => 503;
    await press('Save');
    await reasons('outage', 'outage');
    const isFirst = (body) => server.requests.filter((each) => each.body === body).length === 1;
    server.answer = ({ url, body }) =>
      url === '/held' || body === 'old' ? 'hang' : body && isFirst(body) ? 500 : 200;
    await press('Edit');
    assert.deepEqual((await heard(2)).sort(), ['/doc 200', '/next 200']);
    await reasons('sending');
  });

  it('keeps a save whose renewal meets the outage, and that then needs another', async (test) => {
    const { server, press, heard } = await open(test, { Save: "call('PUT', '/doc', 'text')" });
    const answers = [401, 503, 401, 200, 503, 401, 200, 200];
    server.answer = () => answers.shift();
    await press('Save');
    assert.deepEqual([await heard(1), answers], [['/doc 200'], []]);
  });

  it('keeps the earlier of two saves when the later is discarded, and a thousand at write 1,001', async (test) => {
    const { server, press, reasons, heard, page } = await open(test, {
      Save: "['a', 'b'].forEach((text) => call('PUT', '/doc', text))",
      Flood: "for (let count = 0; count < 1000; count++) call('PUT', '/doc', 'c')",
    });
    server.answer = () => [503, { 'Retry-After': '600' }];
    await press('Save');
    await reasons('outage', 'outage');
    await page.evaluate(() => held[1].discard());
    await reasons('outage');
    await press('Flood');
    assert.deepEqual(
      [await heard(2), await page.evaluate(() => held.length)],
      [['/doc 503', '/doc -1'], 1000],
    );
    server.answer = () => 200;
    await page.evaluate(() => held[0].send());
    await heard(3);
    assert.equal(server.done[0], 'a');
  });

  it('tells of a cancellable $resource action that times out while it is held', async (test) => {
    const { press, stop, page } = await open(test, {
      Save: "$resource('/doc', {}, { save: { method: 'PUT', cancellable: true, timeout: 500 } }).save({})",
    });
    await stop();
    await press('Save');
    await page.getByText('The request timed out.').waitFor();
  });

  it('does not revive a write when the page comes back from the back/forward cache', async (test) => {
    const { server, press, reasons, page } = await open(
      test,
      { Save: "call('PUT', '/doc', 'old')" },
      { pauseOnLeave: false },
    );
    server.answer = () => 503;
    page.on('dialog', (dialog) => dialog.accept());
    await press('Save');
    await reasons('outage');
    await page.getByRole('link').click();
    await page.getByText('Elsewhere').waitFor();
    server.answer = () => 200;

    // The driver loses track of a page that comes from that cache, so this talks to the browser itself.
    const session = await page.context().newCDPSession(page);
    const run = async (expression) =>
      (await session.send('Runtime.evaluate', { expression, returnByValue: true, awaitPromise: true })).result
        .value;
    await run('history.back()');
    const ask = () => run('window.held?.[0].reason').catch(() => undefined);
    for (let tries = 0; tries < 2000 && (await ask()) !== 'left the view'; tries++);
    await run(
      `new Promise((done) => angular.element(document.body).injector().get('$http').get('/ping').then(() => done()))`,
    );
    assert.deepEqual(
      [await ask(), await run('held[0].state'), server.done],
      ['left the view', 'paused', ['/ping']],
    );
  });

  it("does not send the manual's sign-out again after the next sign-in", async (test) => {
    const { server, press, page, proveStill } = await open(
      test,
      { Out: SIGN_OUT },
      { retry: { methods: ['POST'] }, resendIf: { status: 503 } },
    );
    server.answer = () => 503;
    await press('Out');
    await page.getByText('The server is unavailable.').waitFor();
    server.answer = () => 200;
    await proveStill();
    assert.deepEqual(
      server.requests.map(({ url }) => url),
      ['/api/logout', '/ping', '/ping'],
    );
  });

  it("takes neither a proxy's file nor a 521 for the server", async (test) => {
    const { server, press, heard } = await open(test, {
      Save: "call('PUT', '/doc', 'text')",
      Load: "call('GET', '/i18n/de.json').then(() => call('POST', '/log', '', { guard: { hold: false } }))",
    });
    const tries = () => server.requests.filter(({ url }) => url === '/doc').length;
    server.answer = ({ url }) => (url.endsWith('.json') || tries() > 3 ? 200 : 521);
    await press('Save', 'Load');
    assert.deepEqual(await heard(3), ['/i18n/de.json 200', '/log 521', '/doc 200']);
  });

  it('obeys a Retry-After, whatever else the server answers', async (test) => {
    const { server, press, reasons, proveStill } = await open(test, { Save: "call('PUT', '/doc')" });
    server.answer = ({ url }) => (url === '/doc' ? [503, { 'Retry-After': '120' }] : 200);
    await press('Save');
    await reasons('outage');
    await proveStill();
    assert.deepEqual(
      server.requests.map(({ url }) => url),
      ['/doc', '/ping', '/ping'],
    );
  });

  it('places an order once if the browser wrongly says that it is offline', async (test) => {
    const { server, press, reasons, page, proveStill } = await open(test, {
      Order: "call('POST', '/orders', 'order')",
    });
    await page.evaluate(() => Object.defineProperty(navigator, 'onLine', { value: false }));
    server.answer = ({ url }) => (url === '/orders' ? 'lose' : 200);
    await press('Order');
    await reasons('outage');
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await proveStill();
    await reasons('may be done twice');
    assert.deepEqual(server.done, ['order', '/ping', '/ping']);
  });

  it('saves soon after an outage of 16 s', async (test) => {
    const { press, start, stop, page } = await open(test, { Save: "call('PUT', '/doc')" });
    await page.clock.install();
    await stop();
    await press('Save');
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 500));
    const passSecond = async () => {
      await page.clock.runFor(1000);
      // The page's own timers stand still.
      while (await page.evaluate(() => window.held?.[0]?.state !== 'waiting' && !heard.length));
    };
    for (let second = 0; second < 16; second++) await passSecond();
    await start();
    for (let second = 0; second < 5; second++) await passSecond();
    assert.deepEqual(await page.evaluate(() => heard), ['/doc 200']);
  });
});
