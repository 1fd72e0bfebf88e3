// Does what a new user would: finds the shop's selectors with the inspector, and never reads its source.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { startDemoServer } from '../../demo/server/server.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { compile } from '../support/examples.mjs';
import { exampleWith } from '../support/manual.mjs';
import { panelOf } from '../support/panel.mjs';
import { countInView, inWords } from '../support/shop.mjs';

const PASTE_HERE = "// Paste the inspector's set-up here.";
const FAULTS = ['422 Invalid fields', '500 Server error'];

const CLICKS =
  'orders reports profile customer invoice search export widgets delete coupon dashboard stock terms';
const TASKS = {
  ...Object.fromEntries(CLICKS.split(' ').map((id) => [id, (page) => page.click(`#${id}`)])),
  address: (page) => page.click('#address').then(() => page.click('#save-address')),
  note: (page) => page.locator('#note').pressSequentially('Hi!', { delay: 100 }),
};

let server, address, browser;
before(async () => {
  ({ server, address } = await startDemoServer(0));
  browser = await launchChromium();
});
after(() => browser.close().then(() => server.close().closeAllConnections()));

it("runs the manual's end-to-end test", async () => {
  const page = await browser.newPage();
  await page.goto(`${address}shop/frame.html?setUp=guarded`);
  const run = new Function(
    'page',
    `${compile(exampleWith('outcomeOfFailedSave').code)}; return outcomeOfFailedSave(page);`,
  );
  assert.equal(await run(page), 'told');
});

it('sets up the shop from the panel alone, so that every failure is told once', async () => {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  const panel = panelOf(page);
  const load = () => page.goto(`${address}shop/frame.html?setUp=adopting`);

  async function perform(task) {
    await panel.close();
    await TASKS[task](page);
    await page.evaluate(async () => {
      await new Promise((resolve) => angular.getTestability(document.body).whenStable(resolve));
      // The browser tells of an uncaught await in a task of its own.
      await new Promise((resolve) => setTimeout(resolve, 100));
    });
    await page.waitForFunction(() => {
      const failures = angular.element(document.body).injector().get('qGuardInspector').failures();
      return failures.every(({ outcome }) => outcome !== 'waiting');
    });
  }

  async function countTold(task) {
    await load();
    await perform(task);
    return inWords(await countInView(page));
  }

  /** Gives what the panel has stored by then. */
  async function failCallsOf(task, fault) {
    await load();
    await perform(task);
    await panel.open();
    await panel.showTab('Calls');
    const labels = await panel
      .button('Keep failing')
      .evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
    assert.ok(labels.length, task);
    for (const label of labels) await panel.fail('Keep failing', label.replace('Keep failing: ', ''), fault);
    await panel.close();
    return page.evaluate(() => sessionStorage.qGuardInspector);
  }

  async function takeSuggestion() {
    if (!(await page.locator('.error:visible, .alert-danger').count())) return;
    const suggestion = panel.button('Add to shownIn').first();
    if ((await suggestion.getAttribute('aria-pressed')) === 'false') await suggestion.click();
  }

  const trials = [];
  for (const task in TASKS) {
    for (const fault of FAULTS) {
      const stored = await failCallsOf(task, fault);
      trials.push({ task, fault, stored, told: await countTold(task) });
      await panel.open();
      await takeSuggestion();
      await panel.showTab('Calls');
      await panel.button('Switch all off').click();
    }
  }
  assert.ok(['never', 'twice'].every((word) => trials.some(({ told }) => told === word)));

  await panel.showTab('Set-up');
  await panel.button('Copy').click();
  await panel.root.getByText('Copied.').waitFor();
  const setUp = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(setUp, "shownIn: '.error, .alert-danger',");

  await page.route('**/dist/frame.js', async (route) => {
    const source = await (await route.fetch()).text();
    await route.fulfill({
      contentType: 'text/javascript; charset=utf-8',
      body: source.replace(PASTE_HERE, setUp),
    });
  });
  for (const { task, fault, stored } of trials) {
    await page.evaluate((entry) => (sessionStorage.qGuardInspector = entry), stored);
    assert.equal(await countTold(task), 'once', `${task} ${fault}`);
  }
});
