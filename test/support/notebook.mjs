// The server of notebook-app.js. It keeps data, has a session in a cookie, and can be stopped.
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { openPage } from './loopback.mjs';
import { angularScript, fromRoot } from './versions.mjs';

function addGuard(renewer) {
  const app = angular.module('app');
  app.requires.push('qGuardNotices');
  app.config((qGuardProvider) =>
    qGuardProvider.http(($injector) => ({
      hold: true,
      reauthenticate: renewer === 'ours' ? () => $injector.get('$http').post('/api/session') : undefined,
    })),
  );
  angular.bootstrap(document.body, ['app']);
}

export async function openNotebook(test, browser, renewer) {
  const data = { notes: [1, 2].map((id) => ({ id, title: `Note ${id}` })), drafts: [], orders: 0 };
  const state = { session: undefined, losesAnswers: false };

  async function act(method, url, body) {
    const id = Number(url.split('/')[3]);
    if (url === '/api/about.html') return '<h1>About {{$resolve.count}} notes</h1>';
    if (url === '/api/orders') return { number: ++data.orders };
    if (url === '/api/draft') {
      // Requests that come side by side end in the reverse order.
      await sleep(Math.max(60 - 15 * body.text.length, 0));
      data.drafts.push(body.text);
    }
    if (id) data.notes = data.notes.flatMap((note) => (note.id !== id ? note : method === 'PUT' ? body : []));
    return url === '/api/notes' ? data.notes : body;
  }

  const live = await openPage(test, browser, '<body><main ng-view></main>', async (request, response) => {
    const { method, url, headers } = request;
    const body = JSON.parse((await text(request)) || '{}');
    response.setHeader('Cache-Control', 'no-store');
    if (url === '/api/session') return response.setHeader('Set-Cookie', `session=${state.session}`).end();
    if (state.session && headers.cookie !== `session=${state.session}`) return response.writeHead(401).end();
    const result = await act(method, url, body);
    // In the middle of the body, because a browser itself resends a request that got no answer at all.
    if (state.losesAnswers)
      return response.writeHead(200, { 'Content-Length': 99 }).write('{', () => response.socket.end());
    response.end(typeof result === 'string' ? result : JSON.stringify(result));
  });

  const { page } = live;
  await page.evaluate((renewer) => (window.renewer = renewer), renewer);
  for (const path of [
    ...['angular', 'angular-resource', 'angular-route'].map((name) =>
      angularScript(name).replace(/js$/, 'min.js'),
    ),
    ...[
      'dist/angular-q-guard.min.js',
      'dist/angular-q-guard.notices.min.js',
      'test/support/notebook-app.js',
    ].map(fromRoot),
  ])
    await page.addScriptTag({ path });
  await page.evaluate(addGuard, renewer);
  await page.getByText('Note 2').waitFor();
  return { ...live, data, state };
}
