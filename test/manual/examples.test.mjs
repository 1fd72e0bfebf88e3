// Every example of the manual is run as it is printed, and does what its scene and its comments say.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { after, before, it } from 'node:test';
import { launchChromium } from '../support/chromium.mjs';
import { addLibraries, compile } from '../support/examples.mjs';
import { openPage } from '../support/loopback.mjs';
import { EXAMPLES } from '../support/manual.mjs';
import { angularScript, fromRoot, LATEST } from '../support/versions.mjs';
import { SCENES, UNCURED } from './scenes.mjs';

const LIBRARIES = {
  'pascalprecht.translate': ['angular-translate/dist/angular-translate.js'],
  ngMaterial: ['animate', 'aria', 'material'].map((name) => `angular-${name}/angular-${name}.min.js`),
  'ngMaterial-mock': ['angular-material/angular-material-mocks.js'],
};

// One tab is loaded anew for each example, since a new tab takes longer than most of them.
let browser, page, closePage;
before(async () => {
  browser = await launchChromium();
  const suite = { after: (cleanUp) => (closePage = cleanUp) };
  ({ page } = await openPage(suite, browser, '<body>', (_, response) => response.end()));
});
after(() => closePage().then(() => browser.close()));

async function play(code, scene) {
  const { version = LATEST, modules = [] } = scene;
  await page.evaluate(() => [sessionStorage, localStorage].forEach((storage) => storage.clear()));
  await page.goto(new URL('/', page.url()).href);
  for (const path of [
    angularScript('angular', version).replace(/js$/, 'min.js'),
    angularScript('angular-mocks', version),
    fromRoot('dist/angular-q-guard.min.js'),
    fromRoot('dist/angular-q-guard.inspector.min.js'),
    fromRoot('test/manual/stage.js'),
  ])
    await page.addScriptTag({ path });
  await addLibraries(page, ...modules.flatMap((name) => LIBRARIES[name]));
  return page.evaluate(
    ([code, scene]) => window.play(code, scene),
    [compile(code).replace(/^"use strict";\s*/, ''), scene],
  );
}

it('has one scene for each example, and no other', () => {
  const scenes = Object.entries(SCENES).flatMap(([page, byAnchor]) =>
    Object.entries(byAnchor).flatMap(([anchor, list]) =>
      [list].flat().map((scene) => ({ page, anchor, ...scene })),
    ),
  );
  const places = (list) => list.map(({ page, anchor }) => `${page}#${anchor}`).sort();
  assert.deepEqual(places(scenes), places(EXAMPLES));
  assert.deepEqual(
    scenes.filter(({ runBy }) => runBy && !existsSync(fromRoot(`test/${runBy}`))),
    [],
  );
});

for (const example of EXAMPLES) {
  const { page, anchor, code, line } = example;
  const neighbours = EXAMPLES.filter((each) => each.page === page && each.anchor === anchor);
  const scene = [SCENES[page]?.[anchor]].flat()[neighbours.indexOf(example)];
  if (!scene || scene.runBy) continue;

  it(`${page}:${line}, ${anchor}`, async () => {
    const commented = code.match(/(?<=^\/\/ )(Prints|Toast|Log): .*/gm);
    assert.ok(!commented !== !scene.events, 'Either the example or its scene says what happens.');
    assert.deepEqual(await play(code, scene), commented ?? scene.events);
  });
}

it('is right that missing translations fail a spec before AngularJS 1.6', async () => {
  assert.equal((await play('', UNCURED)).length, 3);
});
