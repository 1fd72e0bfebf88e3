import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { fromRoot } from './versions.mjs';

/** Makes one script of a module that imports packages of this checkout. */
export async function bundle(code) {
  const path = await mkdtemp(join(tmpdir(), 'angular-q-guard-'));
  try {
    const stats = await promisify(webpack)({
      mode: 'none',
      context: fromRoot(''),
      entry: `data:text/javascript,${encodeURIComponent(code)}`,
      output: { path },
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return await readFile(join(path, 'main.js'), 'utf8');
  } finally {
    await rm(path, { recursive: true });
  }
}
