import assert from 'node:assert/strict';

export const FAULTS = ['403', '404', '422', '500', 'offline'];
export const SET_UPS = ['stock', 'classic', 'guarded'];

/** What the user of a shop has in view: the toasts, and the shop's own messages that no dialog covers. */
export function countInView(shop) {
  // A locator would first load Playwright's own scripts into each new frame.
  return shop.evaluate(() => {
    const isInView = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return width > 0 && y + height > 0 && y < innerHeight && x < innerWidth;
    };
    const count = (selector) => [...document.querySelectorAll(selector)].filter(isInView).length;
    return { toasts: count('.toast'), own: count('.modal') ? 0 : count('.error, .alert-danger') };
  });
}

export const inWords = ({ toasts, own }) =>
  ['never', 'once', 'twice'][toasts + own] ?? `${toasts + own} times`;

export async function play(page, task, fault) {
  await page.locator(`[name=fault][value="${fault}"]`).check();
  await task.locator('input').check();
  await page.getByRole('button', { name: 'Run in all three' }).click();
  await page.getByRole('status').getByText('Done').waitFor();
}

/** By the name of the task, the set-up and the fault: how many toasts, and how many messages of the page's own. */
export async function playAll(page) {
  const results = new Map();
  const shops = await Promise.all(SET_UPS.map(async (setUp) => (await page.$(`#${setUp}`)).contentFrame()));
  for (const fault of FAULTS) {
    for (const task of await page.locator('label:has([name=task])').all()) {
      const name = (await task.textContent()).trim();
      if (!results.has(name)) results.set(name, { stock: {}, classic: {}, guarded: {} });
      await play(page, task, fault);
      const inView = await Promise.all(shops.map(countInView));
      SET_UPS.forEach((setUp, index) => (results.get(name)[setUp][fault] = inView[index]));
      assert.deepEqual(
        await page.locator('figcaption').allTextContents(),
        inView.map((each) => `Told ${inWords(each)}`),
      );
    }
  }
  return results;
}
