/* global axe, call */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { FORM, MODALS, openNoticesPage } from '../support/notices-page.mjs';
import { panelOf } from '../support/panel.mjs';
import { fromRoot } from '../support/versions.mjs';

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

const button = (page, name) => page.locator('q-guard-notices').getByRole('button', { name, exact: true });

/** A notice, a call that waits and one that is paused. */
async function showAll(page) {
  await page.evaluate(() => call('PUT', '/422', 'Save profile'));
  await button(page, 'Dismiss').waitFor();
  await page.evaluate(() => [call('PUT', '/503', 'Save'), call('POST', '/504', 'Place order')]);
  await Promise.all(['Try now', 'Send again'].map((name) => button(page, name).waitFor()));
}

async function violationsOf(page) {
  await page.evaluate(readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8'));
  return page.evaluate(async () => (await axe.run('q-guard-notices')).violations.map(({ id }) => id));
}

const focusOf = (page) =>
  page.evaluate(() => {
    const focused = document.activeElement.shadowRoot?.activeElement ?? document.activeElement;
    return focused.ariaLabel ?? (focused.localName === 'button' ? focused.textContent : focused.localName);
  });

async function tabTo(page, name) {
  for (let presses = 0; presses < 15; presses++) {
    await page.keyboard.press('Tab');
    if ((await focusOf(page)) === name) return;
  }
  assert.fail(`Tab never reaches ${name}`);
}

for (const [name, { modules, open }] of Object.entries(MODALS)) {
  describe(`over ${name}, the notices`, () => {
    async function openModal(test, isFirst) {
      const live = await openNoticesPage(test, browser, { modules });
      if (!isFirst) await showAll(live.page);
      await live.page.evaluate(open, FORM);
      await live.page.getByLabel('Name').click();
      await live.page.waitForFunction(
        () => !document.querySelector('.ng-animate') && !document.getAnimations().length,
      );
      await live.page.getByLabel('Name').focus();
      if (isFirst) await showAll(live.page);
      return live;
    }

    it('take no focus, are not hidden from screen readers, and can be clicked', async (test) => {
      const { page } = await openModal(test, true);
      assert.deepEqual(await violationsOf(page), []);
      assert.equal(
        await page.locator('q-guard-notices').evaluate((host) => host.closest('[aria-hidden=true], [inert]')),
        null,
      );
      await button(page, 'Dismiss').click();
      assert.deepEqual([await button(page, 'Dismiss').count(), await focusOf(page)], [0, 'input']);
    });

    it('can be used by keyboard alone, and lead back into the modal', async (test) => {
      const { page, state } = await openModal(test, false);
      await tabTo(page, 'Dismiss');
      await tabTo(page, 'input');
      await tabTo(page, 'Dismiss');
      await page.keyboard.press('Enter');
      state.isUp = true;
      await tabTo(page, 'Send again');
      await page.keyboard.press('Space');
      await page.getByText('What was waiting has been sent.').waitFor();
      assert.notEqual(await focusOf(page), 'body');
      assert.ok(await page.getByLabel('Name').isVisible());
    });
  });
}

it('the notices outlast a dialog that is removed', async (test) => {
  const { page } = await openNoticesPage(test, browser);
  await page.evaluate(MODALS['showModal()'].open, FORM);
  await showAll(page);
  await page.evaluate(() => document.querySelector('dialog').remove());
  await button(page, 'Dismiss').click();
});

it('the inspector can be used under showModal() beside them, and its outage switch holds a save', async (test) => {
  const { page, state } = await openNoticesPage(test, browser, { modules: ['qGuardInspector'] });
  state.isUp = true;
  await page.evaluate(MODALS['showModal()'].open, FORM);
  const panel = panelOf(page);
  await panel.open();
  await panel.showTab('Calls');
  await panel.root.getByRole('switch').click();
  await page.evaluate(() => call('PUT', '/doc', 'Save'));
  await page.getByText('Waiting: Save').waitFor();
  await panel.root.getByRole('switch').click();
  await page.keyboard.press('Escape');
  await page.getByText('What was waiting has been sent.').waitFor();
  assert.deepEqual(
    [await panel.toggle.getAttribute('aria-expanded'), await page.locator('dialog').isVisible()],
    ['false', true],
  );
});

it('the notices need nothing of a Content Security Policy, and fit a phone from right to left', async (test) => {
  const head = `<meta http-equiv="Content-Security-Policy" content="default-src 'self'; img-src data:">`;
  const { page } = await openNoticesPage(test, browser, { head });
  await page.setViewportSize({ width: 320, height: 568 });
  await page.evaluate(() => (document.dir = 'rtl'));
  await showAll(page);
  const [stack, dismiss] = await Promise.all(
    [page.getByRole('region', { name: 'Notices' }), button(page, 'Dismiss')].map((each) =>
      each.boundingBox(),
    ),
  );
  assert.ok(
    stack.x >= 0 && stack.width <= 320 && stack.height <= 370 && dismiss.x < 60,
    JSON.stringify([stack, dismiss]),
  );
  assert.deepEqual([await page.evaluate(() => window.violations), await violationsOf(page)], [[], []]);
});

it("a read's notice stays while the user points at it, and takes the app's colours", async (test) => {
  const { page } = await openNoticesPage(test, browser, {
    head: '<style>:root { --q-guard-background: rgb(1, 2, 3) }</style>',
  });
  await page.clock.install();
  await page.evaluate(() => call('GET', '/500'));
  const notice = page.locator('q-guard-notices .card');
  await notice.hover();
  await page.clock.runFor(20000);
  assert.equal(await notice.evaluate((card) => getComputedStyle(card).backgroundColor), 'rgb(1, 2, 3)');
  await page.mouse.move(0, 0);
  await page.clock.runFor(9000);
  assert.equal(await notice.count(), 0);
});
