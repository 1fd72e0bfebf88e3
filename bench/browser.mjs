// Drives Chromium without a debugger in the page. A test driver attaches one, as open developer tools do,
// and V8 then walks the whole stack for every error, which a user's browser does not.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import connect from 'chrome-remote-interface';
import { chromiumFlags, findChromium } from '../test/support/chromium.mjs';

export async function launch(engineFlags) {
  const profile = await mkdtemp(join(tmpdir(), 'angular-q-guard-'));
  const flags = [
    ...chromiumFlags,
    '--headless',
    '--disable-dev-shm-usage',
    '--disable-renderer-backgrounding',
    '--remote-debugging-port=0',
    `--user-data-dir=${profile}`,
    `--js-flags=${engineFlags}`,
  ];
  const child = spawn(await findChromium(), flags, { stdio: ['ignore', 'ignore', 'pipe'] });
  const server = { host: '127.0.0.1', port: await portOf(child) };
  child.stderr.resume();

  return {
    version: (await connect.Version(server)).Browser.split('/')[1],
    newPage: () => openPage(server),
    async close() {
      child.kill();
      await once(child, 'exit');
      await rm(profile, { recursive: true, maxRetries: 5 });
    },
  };
}

async function portOf(child) {
  for await (const line of createInterface(child.stderr)) {
    const match = /^DevTools listening on ws:\/\/127\.0\.0\.1:(\d+)/.exec(line);
    if (match) return Number(match[1]);
  }
  throw new Error('Chromium did not start');
}

async function openPage(server) {
  const target = await connect.New(server);
  const client = await connect({ ...server, target, local: true });

  async function run(expression) {
    const { result, exceptionDetails } = await client.Runtime.evaluate({
      expression,
      returnByValue: true,
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }

  return {
    load: async (path) => run(`${await readFile(path, 'utf8')}\n;undefined`),
    evaluate: (task, argument) => run(`(${task})(${JSON.stringify(argument)})`),
    attachDebugger: () => client.Runtime.enable(),
    async heapSize() {
      await client.HeapProfiler.collectGarbage();
      return (await client.Runtime.getHeapUsage()).usedSize;
    },
    async close() {
      await client.close();
      await connect.Close({ ...server, id: target.id });
    },
  };
}
