import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from './versions.mjs';

export const PAGES = readdirSync(fromRoot('docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

/** The anchors of a page's headings, in order, as GitHub makes them. */
export function anchorsIn(text) {
  const names = [...text.replace(/^```[^]*?^```/gm, '').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, index) => {
    const earlier = names.slice(0, index).filter((each) => each === name).length;
    return earlier ? `${name}-${earlier}` : name;
  });
}

/** The code blocks of a page that are in this language, each with its first line and the anchor that it is under. */
export function examplesIn(page, language) {
  const text = readFileSync(fromRoot(page), 'utf8');
  return [...text.matchAll(new RegExp('^```' + language + '\\n([^]*?)^```', 'gm'))].map((match) => {
    const before = text.slice(0, match.index);
    return { page, code: match[1], line: before.split('\n').length + 1, anchor: anchorsIn(before).at(-1) };
  });
}

export const EXAMPLES = [
  ...examplesIn('README.md', 'js'),
  ...PAGES.flatMap((page) => examplesIn(page, 'ts')),
];

/** The one example that holds this text. */
export function exampleWith(text) {
  const found = EXAMPLES.filter(({ code }) => code.includes(text));
  assert.equal(found.length, 1, `examples with ${text}`);
  return found[0];
}
