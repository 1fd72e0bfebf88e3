/* global call */
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { findFirefox, launchFirefox } from '../support/firefox.mjs';
import { FORM, openNoticesPage } from '../support/notices-page.mjs';
import { button, focusOf, showAll, tabTo, violationsOf } from '../support/notices-user.mjs';
import { isInSet } from '../support/versions.mjs';

for (const [name, launch] of [
  ...(isInSet('main') ? [['Chromium', launchChromium]] : []),
  ...(isInSet('others') && findFirefox() ? [['Firefox', launchFirefox]] : []),
]) {
  describe(`in ${name}, the outbox`, () => {
    let own;
    before(async () => (own = await launch()));
    after(() => own.close());

    it('works by keyboard alone, and gives axe-core nothing to find, open or folded', async (test) => {
      const { page, state } = await openNoticesPage(test, own, { main: `<h1>Orders</h1>${FORM}` });
      await showAll(page);
      assert.deepEqual(await violationsOf(page), []);
      await page.getByLabel('Name').focus();
      await tabTo(page, 'Make smaller');
      await page.keyboard.press('Enter');
      assert.deepEqual([await button(page, 'Send again').count(), await violationsOf(page)], [0, []]);
      await tabTo(page, 'The server cannot be reached: 2');
      await page.keyboard.press('Enter');
      await tabTo(page, 'Discard');
      await page.keyboard.press('Enter');
      state.isUp = true;
      await tabTo(page, 'Send again');
      await page.keyboard.press('Space');
      await page.getByText('What was waiting has been saved.').waitFor();
    });

    it('lets no Tab from outside land on a button that sends or discards', async (test) => {
      const { page } = await openNoticesPage(test, own, { main: FORM });
      await page.evaluate(() => call('POST', '/504', 'Place order'));
      await button(page, 'Send again').waitFor();
      await page.evaluate(() =>
        document.body.append(Object.assign(document.createElement('input'), { id: 'last' })),
      );
      for (const [start, key] of [
        ['main button', 'Tab'],
        ['#last', 'Shift+Tab'],
      ]) {
        await page.focus(start);
        await page.keyboard.press(key);
        assert.equal(await focusOf(page), 'Notices');
      }
    });
  });
}
