/* global axe, call */
// What a user does on the page of notices-page.mjs, and what they find there.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fromRoot } from './versions.mjs';

export const button = (page, name) =>
  page.locator('q-guard-notices').getByRole('button', { name, exact: true });

/** A notice, a call that waits and one that is paused. */
export async function showAll(page) {
  await page.evaluate(() => call('PUT', '/422', 'Save profile'));
  await button(page, 'Dismiss').waitFor();
  await page.evaluate(() => [call('PUT', '/503', 'Save'), call('POST', '/504', 'Place order')]);
  await Promise.all(['Try now', 'Send again'].map((name) => button(page, name).waitFor()));
}

export async function violationsOf(page) {
  await page.evaluate(readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8'));
  return page.evaluate(async () => (await axe.run('q-guard-notices')).violations.map(({ id }) => id));
}

export const focusOf = (page) =>
  page.evaluate(() => {
    const focused = document.activeElement.shadowRoot?.activeElement ?? document.activeElement;
    return focused.ariaLabel ?? (focused.localName === 'button' ? focused.textContent : focused.localName);
  });

export async function tabTo(page, name) {
  for (let presses = 0; presses < 25; presses++) {
    await page.keyboard.press('Tab');
    if ((await focusOf(page)) === name) return;
  }
  assert.fail(`Tab never reaches ${name}`);
}
