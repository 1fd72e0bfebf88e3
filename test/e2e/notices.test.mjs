/* global call */
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { FORM, MODALS, openNoticesPage } from '../support/notices-page.mjs';
import { button, focusOf, showAll, tabTo, violationsOf } from '../support/notices-user.mjs';
import { panelOf } from '../support/panel.mjs';

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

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
      await page.getByText('What was waiting has been saved.').waitFor();
      assert.notEqual(await focusOf(page), 'body');
      assert.ok(await page.getByLabel('Name').isVisible());
    });
  });
}

it('Tab out of a menu, or between the inputs of a web component, does not lead into the notices', async (test) => {
  const { page } = await openNoticesPage(test, browser, { modules: ['ngMaterial'] });
  await showAll(page);
  await page.evaluate(() => {
    const menu = `<div><md-menu><button ng-click="$mdMenu.open($event)">More</button><md-menu-content>
      <md-menu-item><md-button>Print</md-button></md-menu-item></md-menu-content></md-menu><input><p id="pair"></p></div>`;
    document.querySelector('main').append(window.get('$compile')(menu)(window.get('$rootScope'))[0]);
    document.querySelector('#pair').attachShadow({ mode: 'open' }).innerHTML =
      '<input aria-label="From"><input aria-label="To">';
  });
  await page.getByLabel('From').focus();
  await page.keyboard.press('Tab');
  assert.equal(await focusOf(page), 'To');
  await page.getByRole('button', { name: 'More' }).click();
  await page.waitForFunction(() => document.activeElement.textContent === 'Print');
  await page.keyboard.press('Tab');
  assert.notEqual(await page.evaluate(() => document.activeElement.localName), 'q-guard-notices');
});

it("Escape closes a notice, and not the user's dialog", async (test) => {
  const { page } = await openNoticesPage(test, browser);
  await page.evaluate(MODALS['showModal()'].open, FORM);
  await showAll(page);
  await tabTo(page, 'Dismiss');
  await page.keyboard.press('Escape');
  assert.deepEqual(
    [await button(page, 'Dismiss').count(), await page.locator('dialog').isVisible()],
    [0, true],
  );
});

const COVERS = {
  'a modal that is a popover': (style) => {
    document.body.insertAdjacentHTML('beforeend', `<div popover="manual" style="${style}">Cover</div>`);
    document.querySelector('div[popover]').showPopover();
  },
  'a dialog in a shadow root': (style) => {
    const root = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
    root.innerHTML = `<dialog style="${style}"><input></dialog>`;
    root.firstChild.showModal();
  },
  'a dialog that is closed and shown again at once': async (style) => {
    document.body.insertAdjacentHTML('beforeend', `<dialog style="${style}"><input></dialog>`);
    const dialog = document.querySelector('dialog');
    dialog.showModal();
    await new Promise(requestAnimationFrame);
    dialog.close();
    dialog.showModal();
  },
};
for (const [name, cover] of Object.entries(COVERS)) {
  it(`the notices lie above ${name}`, async (test) => {
    const { page } = await openNoticesPage(test, browser);
    await showAll(page);
    await page.evaluate(cover, 'width: 100vw; height: 100vh; max-width: none; max-height: none');
    await button(page, 'Dismiss').click({ timeout: 10000 });
    assert.equal(await button(page, 'Dismiss').count(), 0);
  });
}

it('a long notice opens at its title, even if a write is paused before the next frame', async (test) => {
  const { page } = await openNoticesPage(test, browser);
  await page.setViewportSize({ width: 320, height: 400 });
  await page.evaluate(() => call('PUT', '/500'));
  await page.locator('q-guard-notices .failure').waitFor();
  await page.evaluate(() => call('PUT', '/503', 'Save'));
  await button(page, 'Try now').waitFor();
  await page.evaluate(() => {
    window.frameCallbacks = [];
    window.requestAnimationFrame = (callback) => window.frameCallbacks.push(callback);
    window.cancelAnimationFrame = (handle) => delete window.frameCallbacks[handle - 1];
    // Its answer shows that the server is up, so the held write fails alone.
    call('PUT', '/422', 'Save profile');
  });
  await page.locator('q-guard-notices .paused').waitFor();
  const isTitleInView = await page.evaluate(() => {
    window.frameCallbacks.forEach((callback) => callback());
    const root = document.querySelector('q-guard-notices').shadowRoot;
    const title = [...root.querySelectorAll('strong')].find(({ textContent }) =>
      textContent.includes('profile'),
    );
    const { x, y } = title.getBoundingClientRect();
    return root.elementFromPoint(x + 2, y + 2) === title;
  });
  assert.ok(isTitleInView);
});

for (const width of [360, 800]) {
  it(`in a window of ${width} px, neither the notices nor the inspector hides the other`, async (test) => {
    const { page } = await openNoticesPage(test, browser, { modules: ['qGuardInspector'] });
    await page.setViewportSize({ width, height: 700 });
    await showAll(page);
    const panel = panelOf(page);
    await panel.open();
    await panel.showTab('Calls');
    await panel.root.getByRole('switch').click();
    await button(page, 'Make smaller').click();
    const [pill, window] = await Promise.all(
      [page.locator('.pill'), panel.root.locator('.window')].map((each) => each.boundingBox()),
    );
    assert.ok(pill.y >= 0 && pill.y + pill.height <= window.y, JSON.stringify([pill, window]));
    await panel.close();
    await page.evaluate(() => {
      const save = Object.assign(document.createElement('button'), { textContent: 'Last save' });
      Object.assign(document.body.appendChild(save).style, {
        position: 'fixed',
        left: '15px',
        bottom: '15px',
      });
    });
    // A click that something else would take fails.
    for (const target of [page.getByText('Last save'), panel.toggle, page.locator('.pill')])
      await target.click({ trial: true, timeout: 5000 });
  });
}

for (const name of ["ui-bootstrap's modal", 'a Material dialog']) {
  for (const hasNotices of [false, true]) {
    it(`Tab reaches the inspector over ${name}, ${hasNotices ? 'after the notices' : 'by itself'}, and leads back`, async (test) => {
      const { modules, open } = MODALS[name];
      const { page } = await openNoticesPage(test, browser, { modules: [...modules, 'qGuardInspector'] });
      if (hasNotices) await showAll(page);
      await page.evaluate(open, FORM);
      await page.getByLabel('Name').click();
      await page.waitForFunction(
        () => !document.querySelector('.ng-animate') && !document.getAnimations().length,
      );
      await page.getByLabel('Name').focus();
      const stops = [];
      for (let presses = 0; presses < 16; presses++) {
        await page.keyboard.press('Tab');
        stops.push(await page.evaluate(() => document.activeElement.localName));
      }
      assert.match(
        stops.join(' '),
        hasNotices ? /q-guard-notices q-guard-inspector .*input/ : /q-guard-inspector .*input/,
      );
    });
  }
}

it('the inspector keeps its place in a list when a dialog opens, and the focus after Clear', async (test) => {
  const { page } = await openNoticesPage(test, browser, { modules: ['qGuardInspector'] });
  await page.evaluate(() => Array.from({ length: 12 }, (_, index) => call('GET', `/500/${index}`)));
  const panel = panelOf(page);
  await panel.open();
  await panel.rows.nth(11).waitFor();
  const list = panel.root.getByRole('tabpanel');
  await list.evaluate((box) => new Promise((resolve) => ((box.onscroll = resolve), (box.scrollTop = 300))));
  await page.evaluate(MODALS['showModal()'].open, FORM);
  assert.ok((await list.evaluate(({ scrollTop }) => scrollTop)) > 200);
  await panel.button('Clear').press('Enter');
  assert.equal(await focusOf(page), 'Failures');
});

it("the inspector offers a selector for a call's second status, whose message was there already", async (test) => {
  const { page } = await openNoticesPage(test, browser, {
    modules: ['qGuardInspector'],
    main: '<p class="save-error"></p>',
  });
  const panel = panelOf(page);
  await panel.open();
  for (const [index, status] of [500, 403].entries()) {
    await page.evaluate((status) => {
      window.get('qGuardInspector').fail(/doc/, { status });
      window
        .get('$http')
        .put('/doc')
        .catch(() => (document.querySelector('.save-error').textContent = 'Not saved'));
    }, status);
    await panel.button('Add to shownIn: .save-error').nth(index).waitFor();
  }
  assert.match(await panel.rows.first().innerText(), /403[^]*No new text appeared/);
});

it('the inspector says of an await that nobody has caught it', async (test) => {
  const { page } = await openNoticesPage(test, browser, { modules: ['qGuardInspector'] });
  await page.addScriptTag({ content: "(async () => await get('$http').put('/500'))();" });
  await panelOf(page).open();
  await page.getByText('It was awaited, and nobody caught it').waitFor();
});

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
  await page.getByText('What was waiting has been saved.').waitFor();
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
