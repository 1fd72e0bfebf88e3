import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { answerApi } from './api.mjs';
import { answerContacts } from './contacts.mjs';
import { answerShop } from './shop.mjs';

const TYPES = { '.css': 'text/css', '.html': 'text/html', '.js': 'text/javascript' };

/** Only these are served, so that no address can lead out of the demo. Paths are relative to this file. */
const FILES = new Map([
  ['/', '../index.html'],
  ['/vendor/notices.js', '../../dist/angular-q-guard.notices.js'],
  ['/vendor/angular.js', '../../node_modules/angular/angular.js'],
  ['/vendor/ui-bootstrap.js', '../../node_modules/angular-ui-bootstrap/dist/ui-bootstrap-tpls.js'],
  ['/vendor/angular-q-guard.js', '../../dist/angular-q-guard.js'],
  ['/vendor/inspector.js', '../../dist/angular-q-guard.inspector.js'],
  ['/vendor/angular.min.js', '../../node_modules/angular/angular.min.js'],
  ['/vendor/angular-resource.js', '../../node_modules/angular-resource/angular-resource.js'],
  ['/vendor/angular-route.js', '../../node_modules/angular-route/angular-route.js'],
  ...[
    'scenarios.html',
    'outage/frame.html',
    'dist/outage.js',
    'dist/contacts.js',
    'shop.html',
    'shop/frame.html',
    'page/style.css',
    'outage/style.css',
    'dist/scenarios.js',
    'dist/shop.js',
    'dist/frame.js',
  ].map((path) => [`/${path}`, `../${path}`]),
]);

async function answer(request) {
  const url = new URL(request.url, 'http://localhost');
  const file = FILES.get(url.pathname);
  if (file) return [200, TYPES[extname(file)], await readFile(new URL(file, import.meta.url))];
  const [status, body] = await answerApi(request, url);
  return [status, 'application/json', JSON.stringify(body)];
}

export async function startDemoServer(port) {
  const server = createServer(async (request, response) => {
    if (request.url.startsWith('/contacts/')) return answerContacts(request, response);
    if (request.headers['x-fault']) return answerShop(request, response);
    const [status, type, body] = await answer(request).catch((error) => [500, 'text/plain', error.message]);
    response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Cache-Control': 'no-store' });
    response.end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, address: `http://127.0.0.1:${server.address().port}/` };
}
