import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { fromRoot } from '../support/versions.mjs';

const startServer = (PORT) =>
  spawn(process.execPath, [fromRoot('demo/server/start.mjs')], { env: { ...process.env, PORT } });

describe('the demo', () => {
  let browser, server, address;
  before(async () => {
    server = startServer('0');
    const [line] = await once(server.stdout, 'data');
    [address] = String(line).match(/http:\/\/127\.0\.0\.1:\d+\//);
    browser = await launchChromium();
  });
  after(async () => {
    server.kill();
    await browser.close();
  });

  async function open(test, scenario, options) {
    const page = await browser.newPage(options);
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => request.url().startsWith(address) || problems.push(request.url()));
    test.after(async () => {
      await page.close();
      assert.deepEqual(problems, [], 'errors in the page, or requests to another host');
    });
    await page.goto(`${address}scenarios.html?scenario=${scenario}`);
    return page;
  }

  const start = (page) => page.getByRole('button', { name: 'Run in both' }).click();

  /** What each pane shows once the run is over. */
  async function results(page) {
    await page.getByRole('status').getByText('Done').waitFor();
    async function read(pane) {
      const texts = async (selector) =>
        (await page.locator(`${pane} ${selector}`).allTextContents()).map((text) =>
          text.trim().replace(/\s+/g, ' '),
        );
      assert.deepEqual(await texts('.loader'), []);
      return {
        view: await texts('.view p'),
        toasts: await texts('[role=alert] .toast'),
        log: await texts('.log li'),
        requests: await texts('.requests li'),
      };
    }
    return { stock: await read('#stock'), guarded: await read('#guarded') };
  }

  async function run(test, scenario) {
    const page = await open(test, scenario);
    await start(page);
    return results(page);
  }

  const only = (shown) => ({ view: [], toasts: [], log: [], requests: [], ...shown });

  it('opens with an edit, a delete and a create that stock AngularJS loses in an outage, and that ours keeps', async (test) => {
    const page = await open(test, 'form');
    await page.getByRole('link', { name: 'Saves outlast an outage' }).click();
    const [stock, guarded] = ['stock', 'guarded'].map((side) => page.frameLocator(`#${side} iframe`));
    await Promise.all([stock, guarded].map((frame) => frame.getByText('Dentist').waitFor()));
    await page.getByRole('switch').uncheck();
    await page.getByText('The server is stopped').waitFor();
    await stock.getByRole('button', { name: 'Edit' }).first().click();
    await stock.getByLabel('City').fill('Porto');
    await stock.getByLabel('City').press('Enter');
    await stock.getByRole('button', { name: 'Delete' }).nth(1).click();
    await guarded.getByRole('button', { name: 'New contact' }).click();
    await guarded.getByLabel('Name').fill('Florist');
    await guarded.getByRole('button', { name: 'Add' }).click();
    await page.locator('#guarded .waiting').nth(2).waitFor();
    await page.getByRole('switch').check();
    await guarded.getByRole('button', { name: 'Send again' }).click();
    await page.locator('#guarded .kept').nth(2).waitFor();

    const changes = (mark) =>
      ['Change to Bakery, Porto', 'Delete Dentist, Oslo', 'Add Florist'].map((text) => `${mark} ${text}`);
    const recordsOf = (side) => page.locator(`#${side} .records li`).allTextContents();
    assert.deepEqual(await recordsOf('stock'), [
      'Bakery, Lisbon',
      'Dentist, Oslo',
      'Print shop, Turin',
      ...changes('Lost'),
    ]);
    assert.deepEqual(await recordsOf('guarded'), [
      'Bakery, Porto',
      'Print shop, Turin',
      'Florist',
      ...changes('Kept'),
    ]);
  });

  it('says that a contact waits, though the outbox hides its name as a key', async (test) => {
    const page = await open(test, 'form');
    await page.getByRole('link', { name: 'Saves outlast an outage' }).click();
    const guarded = page.frameLocator('#guarded iframe');
    await guarded.getByText('Dentist').waitFor();
    await page.getByRole('switch').uncheck();
    await page.getByText('The server is stopped').waitFor();
    await guarded.getByRole('button', { name: 'New contact' }).click();
    await guarded.getByLabel('Name').fill('Flat 4b7c19e2a05d83f6c1e97a');
    await guarded.getByRole('button', { name: 'Add' }).click();
    await guarded.getByText('Flat [hidden]').waitFor();
    await page.locator('#guarded .waiting').waitFor({ timeout: 10_000 });
    assert.match(await page.locator('#guarded .waiting').textContent(), /^Waiting Add Flat 4b7c/);
  });

  it('shows a 400 that the form catches inline, and with no toast', async (test) => {
    const { stock, guarded } = await run(test, 'form');
    const shared = { view: ['An address needs an @.'], requests: ['POST /api/users 400'] };
    assert.deepEqual(guarded, only(shared));
    assert.deepEqual(stock, only({ ...shared, toasts: ['The form has errors.'] }));
  });

  it('shows one toast for an uncaught 500, without its markup', async (test) => {
    const { stock, guarded } = await run(test, 'uncaught');
    const toasts = ['The table orders is locked.'];
    assert.deepEqual(guarded, only({ toasts, requests: ['GET /api/orders 500'] }));
    assert.deepEqual([stock.toasts, stock.log.length], [['The table <b>orders</b> is locked.'], 1]);
  });

  it('keeps the token and the password out of the log', async (test) => {
    const { stock, guarded } = await run(test, 'secret');
    assert.match(stock.log[0], /made-up-token.*made-up-password/);
    assert.deepEqual(guarded.log, [
      'UnhandledRejectionError: Possibly unhandled rejection: {"step":"settings","cause":[POST /api/password 500]}',
    ]);
  });

  it('brings a throw under fcall to its catch', async (test) => {
    const { stock, guarded } = await run(test, 'sync-throw');
    assert.deepEqual(guarded, only({ view: ['No user is selected.'] }));
    assert.deepEqual(stock, only({ view: ['Please wait…'], log: ['Error: No user is selected.'] }));
  });

  it('retries a flaky endpoint behind the loader, afresh on each run', async (test) => {
    const page = await open(test, 'flaky');
    const requests = [503, 503, 200].map((status) => `GET /api/prices ${status}`);
    for (let round = 0; round < 2; round++) {
      await Promise.all([page.locator('#guarded .loader').waitFor(), start(page)]);
      const { stock, guarded } = await results(page);
      assert.deepEqual(guarded, only({ view: ['The price is 42.'], requests }));
      assert.deepEqual([stock.view, stock.toasts], [[], ['The price service is restarting.']]);
    }
  });

  it('renews an expired session once for three calls', async (test) => {
    const { stock, guarded } = await run(test, 'expired-session');
    const calls = (status) => ['inbox', 'tasks', 'events'].map((name) => `GET /api/${name} ${status}`);
    const requests = [...calls(401), 'POST /api/session 200', ...calls(200)].sort();
    guarded.requests.sort();
    assert.deepEqual(guarded, only({ view: ['3 messages, 5 tasks, 2 events'], requests }));
    assert.equal(stock.toasts.length, 3);
  });

  it('is quiet about a dismissed dialog, and gives the focus back', async (test) => {
    const page = await open(test, 'dialog');
    await start(page);
    const { stock, guarded } = await results(page);
    assert.deepEqual(guarded, only({ view: ['Kept.'] }));
    assert.deepEqual(stock.log, ['Possibly unhandled rejection: backdrop click']);
    assert.equal(await page.locator(':focus').textContent(), 'Run in both');
  });

  it('never shows an older answer in the type-ahead', async (test) => {
    const { stock, guarded } = await run(test, 'type-ahead');
    const requests = ['b abort', 'be abort', 'ber abort', 'berl 200'].map(
      (ending) => `GET /api/cities?query=${ending}`,
    );
    assert.deepEqual(guarded, only({ view: ['Berlin'], requests }));
    assert.match(stock.view[0], /^Bangkok/);
  });

  it('stops polling when the view goes', async (test) => {
    const { stock, guarded } = await run(test, 'polling');
    assert.deepEqual(guarded, only({ requests: Array(3).fill('GET /api/export 200') }));
    assert.equal(stock.requests.length, 10);
  });

  it('shows a banner for an outage, and takes it down', async (test) => {
    const page = await open(test, 'outage');
    await start(page);
    await page.locator('#guarded .banner').getByText('The server is away.').waitFor();
    const { stock, guarded } = await results(page);
    assert.deepEqual([guarded.view, guarded.toasts, guarded.log], [['Up to date at round 9.'], [], []]);
    assert.deepEqual([await page.locator('.banner').count(), stock.toasts.length], [0, 6]);
  });

  it('shows the code of its source files, and fits a phone in every scenario', async (test) => {
    const page = await open(test, 'no-such-scenario', { viewport: { width: 320, height: 640 } });
    const squeeze = (code) => code.replace(/\s+/g, '');
    const choices = await page.getByRole('radio').all();
    assert.equal(choices.length, 10);
    for (const choice of choices) {
      await choice.check();
      const source = readFileSync(fromRoot(`demo/scenarios/${await choice.inputValue()}.ts`), 'utf8');
      for (const pane of ['#stock', '#guarded']) {
        const code = squeeze(await page.locator(`${pane} .code`).textContent());
        assert.ok(code.length > 50 && squeeze(source).includes(`{${code}},`), code);
      }
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    }
  });

  it('goes back to the scenario before', async (test) => {
    const page = await open(test, 'secret');
    const story = await page.locator('#story').textContent();
    await page.getByRole('radio', { name: 'Polling' }).check();
    await page.goBack();
    await page.getByText(story).waitFor();
    assert.equal(await page.locator(':checked').inputValue(), 'secret');
  });

  it('can be run by keyboard', async (test) => {
    const page = await open(test, 'form');
    await page.getByRole('navigation').getByRole('link').last().focus();
    for (const key of ['Tab', 'ArrowRight', 'Tab', 'Enter']) await page.keyboard.press(key);
    assert.deepEqual((await results(page)).guarded.requests, ['GET /api/orders 500']);
  });

  it('serves no other file', async () => {
    for (const path of ['package.json', 'server/api.mjs', 'shop/app.ts', 'page/..%2f..%2fpackage.json']) {
      assert.equal((await fetch(address + path)).status, 404);
    }
  });

  it('says what to do when PORT is taken or is no port', async () => {
    for (const port of [new URL(address).port, 'eighty']) {
      const second = startServer(port);
      const [[message], [exitCode]] = await Promise.all([once(second.stderr, 'data'), once(second, 'exit')]);
      assert.match(String(message), /could not start.*\nSet PORT/);
      assert.equal(exitCode, 1);
    }
  });
});
