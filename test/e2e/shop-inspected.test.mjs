import assert from 'node:assert/strict';
import { it } from 'node:test';
import { startDemoServer } from '../../demo/server/server.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { panelOf } from '../support/panel.mjs';
import { playAll } from '../support/shop.mjs';

it('the careless shop gives the same results with the inspector open', async (test) => {
  const { server, address } = await startDemoServer(0);
  test.after(() => server.close().closeAllConnections());
  const browser = await launchChromium();
  test.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${address}shop.html?inspector=off`);
  const shown = await playAll(page);

  await page.goto(`${address}shop.html`);
  // The button is fixed in its frame, so a click on it does not scroll this page.
  await page.locator('#guarded').evaluate((frame) => frame.scrollIntoView());
  await panelOf(page.frameLocator('#guarded')).open();
  assert.deepEqual(await playAll(page), shown);
  assert.equal(await page.frameLocator('#guarded').locator('[role=tabpanel]').count(), 1);
});
