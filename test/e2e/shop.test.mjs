// Fails each call of the demo's shop in each way, and counts what its user sees.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { startDemoServer } from '../../demo/server/server.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { FAULTS, inWords, play, playAll, SET_UPS } from '../support/shop.mjs';
import { fromRoot } from '../support/versions.mjs';

describe('the careless shop', () => {
  let browser, server, address, page, shown;

  const count = (setUp, selector) => page.frameLocator(`#${setUp}`).locator(selector).count();

  before(async () => {
    ({ server, address } = await startDemoServer(0));
    browser = await launchChromium();
    page = await browser.newPage();
    await page.goto(`${address}shop.html?inspector=off`);
    shown = await playAll(page);
    assert.equal(await count('guarded', 'q-guard-inspector'), 0);
  });
  after(async () => {
    await browser.close();
    server.close().closeAllConnections();
  });

  it('tells of every failure once with qGuard', () => {
    assert.equal(shown.size, 15);
    for (const [name, { guarded }] of shown)
      assert.deepEqual(
        FAULTS.map((fault) => inWords(guarded[fault])),
        FAULTS.map(() => 'once'),
        name,
      );
  });

  it('gives the table that the manual prints', () => {
    /** What the faults have in common, and then the exception that a 422 may be. */
    function cellOf(results) {
      const { 422: invalid, ...others } = results;
      const usual = [...new Set(Object.values(others).map(inWords))].join(' or ');
      return inWords(invalid) === usual ? usual : `${usual} (422: ${inWords(invalid)})`;
    }
    const rows = [...shown].map(([name, results]) => [
      name,
      ...SET_UPS.map((setUp) => cellOf(results[setUp])),
    ]);
    const printed = readFileSync(fromRoot('docs/adoption.md'), 'utf8')
      .split('\n')
      .filter((line) => /^\|.*\| (never|once|twice)/.test(line))
      .map((line) =>
        line
          .split('|')
          .slice(1, -1)
          .map((cell) => cell.replaceAll('`', '').trim()),
      );
    assert.deepEqual(printed, rows);
  });

  it('has only a toast and shownIn, and expects no failure', () => {
    const source = readFileSync(fromRoot('demo/shop/set-ups.ts'), 'utf8');
    const settings = /httpInterceptor\({([^]*?)}\)/.exec(source)[1].match(/(?<=^ +)\w+(?=:)/gm);
    assert.deepEqual(settings, ['onUnhandled', 'shownIn']);
    assert.doesNotMatch(source, /qGuardProvider/);
  });

  for (const [width, height, verdicts] of [
    [1280, 800, 'figcaption'],
    [800, 800, 'figcaption'],
    [375, 667, '#summary dd'],
  ]) {
    it(`shows the difference with no scrolling, at ${width} by ${height}`, async () => {
      await page.setViewportSize({ width, height });
      await page.goto(`${address}shop.html`);
      await page.getByRole('button', { name: 'Run in all three' }).click();
      await page.getByRole('status').getByText('Done').waitFor();
      const inView = await page
        .locator(verdicts)
        .evaluateAll((all) =>
          all
            .filter(
              (each) => each.offsetHeight && each.getBoundingClientRect().bottom + scrollY <= innerHeight,
            )
            .map((each) => each.textContent),
        );
      assert.deepEqual(inView, ['Told never', 'Told 3 times', 'Told once']);
    });
  }

  it('goes back to the choice before, even after a shop has changed its route', async () => {
    await page.goto(`${address}shop.html`);
    await play(page, page.locator('label:has([value=orders])'), '404');
    const chosen = () => page.locator(':checked').evaluateAll((all) => all.map(({ value }) => value));
    await page.goBack();
    assert.deepEqual(await chosen(), ['404', 'note']);
    await page.goBack();
    assert.deepEqual(await chosen(), ['500', 'note']);
  });

  it('works when the server does, and fits a phone', async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await play(page, page.locator('label:has([value=orders])'), 'none');
    for (const setUp of SET_UPS)
      assert.deepEqual([await count(setUp, '.result'), await count(setUp, '.toast')], [1, 0]);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  });
});
