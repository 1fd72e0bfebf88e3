// An app that knows nothing of us, and a real server that stops and starts.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { findFirefox, launchFirefox } from '../support/firefox.mjs';
import { openNotebook } from '../support/notebook.mjs';
import { isInSet } from '../support/versions.mjs';

const stopped = { begin: ({ stop }) => stop(), end: ({ start }) => start() };
const expiring = { ...stopped, end: ({ start, state }) => ((state.session = 'new'), start()) };
const OUTAGES = {
  'the server is stopped': stopped,
  'the browser is offline': {
    begin: ({ page }) => page.context().setOffline(true),
    end: ({ page }) => page.context().setOffline(false),
  },
  'the session expires meanwhile': { ...expiring, renewer: 'ours' },
  "the app's own interceptor renews that": { ...expiring, renewer: 'app' },
};

for (const [name, launch] of [
  ...(isInSet('main') ? [['Chromium', launchChromium]] : []),
  ...(isInSet('others') && findFirefox() ? [['Firefox', launchFirefox]] : []),
]) {
  describe(`hold, in ${name},`, () => {
    let browser;
    before(async () => (browser = await launch()));
    after(() => browser.close());

    for (const [outage, { begin, end, renewer }] of Object.entries(OUTAGES)) {
      it(`ends each task as it would have ended, when ${outage}`, async (test) => {
        const live = await openNotebook(test, browser, renewer);
        const { page, data } = live;
        const press = (name) => page.getByRole('button', { name, exact: true }).click();
        const see = (text) => page.getByText(text).waitFor();

        await begin(live);
        await page.getByLabel('Title').fill('Saved in the dark');
        await press('Save');
        await see('Waiting: Save');
        await page.getByLabel('Draft').pressSequentially('abcd', { delay: 80 });
        await press('Delete 2');
        await see('Waiting: Delete 2');
        await end(live);
        await see('Kept abcd');
        await see('What was waiting has been saved.');
        await page.getByText('Note 2').waitFor({ state: 'detached' });
        await page.getByLabel('Title').waitFor({ state: 'detached' });
        assert.deepEqual(data.notes, [{ id: 1, title: 'Saved in the dark' }]);
        assert.deepEqual([data.drafts.at(-1), data.drafts], ['abcd', [...new Set(data.drafts)].sort()]);

        await begin(live);
        await press('Reload');
        await see('Waiting: Reload');
        await end(live);
        await see('Saved in the dark');

        await begin(live);
        await page.getByRole('link', { name: 'About' }).click();
        await see('Waiting: About');
        await end(live);
        await see('About 1 notes');
        assert.equal(await page.getByRole('alert').count(), 0);
      });

      it(`places an order whose answer was lost again only at the user's word, when ${outage}`, async (test) => {
        const live = await openNotebook(test, browser, renewer);
        const { page, data, state } = live;
        state.losesAnswers = true;
        await page.getByRole('button', { name: 'Order' }).click();
        await page.getByText('It may have been saved already.').waitFor();
        state.losesAnswers = false;

        await begin(live);
        await page.getByRole('button', { name: 'Save' }).click();
        await page.getByText('Waiting: Save').waitFor();
        await end(live);
        await page.getByLabel('Title').waitFor({ state: 'detached' });
        assert.equal(data.orders, 1);
        await page.getByRole('button', { name: 'Send again' }).click();
        await page.getByText('Ordered').waitFor();
        assert.equal(data.orders, 2);
      });
    }

    it('places an order that was made offline by itself, and once, however often the user has clicked', async (test) => {
      const { page, data } = await openNotebook(test, browser);
      await page.context().setOffline(true);
      await page.getByRole('button', { name: 'Order' }).dblclick();
      await page.getByText('This one was not sent.').waitFor();
      await page.context().setOffline(false);
      await page.getByText('Ordered').waitFor();
      await page.getByRole('button', { name: 'Discard' }).click();
      await page.getByRole('button', { name: 'Discard' }).waitFor({ state: 'detached' });
      assert.equal(data.orders, 1);
    });
  });
}
