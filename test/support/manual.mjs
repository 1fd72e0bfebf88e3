import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from './versions.mjs';

export const PAGES = readdirSync(fromRoot('docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

/** The code blocks of a page that are in this language, each with the line that it starts on. */
export function examplesIn(page, language) {
  const text = readFileSync(fromRoot(page), 'utf8');
  return [...text.matchAll(new RegExp('^```' + language + '\\n([^]*?)^```', 'gm'))].map((match) => ({
    code: match[1],
    line: text.slice(0, match.index).split('\n').length + 1,
  }));
}
