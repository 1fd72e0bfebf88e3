// A real page and a real server, for what the mock backend hides.
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { openPage } from './loopback.mjs';
import { angularScript, fromRoot } from './versions.mjs';

/**
 * Opens a page that has `createLiveApp`. `answer(request, count)` gives a status, [status, body, headers],
 * 'drop', 'reset' or 'hang'; `count` is how often its URL has been requested, from 1.
 */
export async function openLivePage(test, browser, version, answer, build = 'angular-q-guard') {
  const requests = [];
  const counts = new Map();

  const { page, ...server } = await openPage(test, browser, '', async (incoming, response) => {
    const { method, url, headers } = incoming;
    const body = await text(incoming).catch(() => 'aborted');
    const request = { method, url, headers, body, at: performance.now(), closed: once(response, 'close') };
    requests.push(request);
    counts.set(url, (counts.get(url) ?? 0) + 1);
    reply(response, await answer(request, counts.get(url)));
  });
  for (const path of [
    // It loads in half the time.
    angularScript('angular', version).replace(/js$/, 'min.js'),
    angularScript('angular-resource', version),
    fromRoot(`dist/${build}.min.js`),
    fromRoot('test/support/live-app.js'),
  ]) {
    await page.addScriptTag({ path });
  }
  return { page, requests, ...server };
}

function reply(response, answer) {
  if (answer === 'hang') return;
  if (answer === 'reset') return response.socket.destroy();
  if (answer === 'drop') {
    // In the middle of the body, because Chromium itself resends a request that got no answer at all.
    response.writeHead(200, { 'Content-Length': 100 });
    return response.write('part', () => response.socket?.end());
  }
  const [status, body = {}, headers] = [answer].flat();
  response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store', ...headers });
  response.end(typeof body === 'string' ? body : JSON.stringify(body));
}
