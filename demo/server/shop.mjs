// The shop's server. Every address fails in the way that the visitor has chosen.
import { setTimeout as sleep } from 'node:timers/promises';

const LATENCY = 50;

const ANSWERS = new Map([
  ['403', [403, { message: 'This is not for you.' }]],
  ['404', [404, { message: 'There is no such thing.' }]],
  ['422', [422, { message: 'The request is not valid.', errors: { email: ['An address needs an @.'] } }]],
  ['500', [500, { message: 'The database is down.' }]],
]);

export async function answerShop(request, response) {
  await sleep(LATENCY);
  const fault = request.headers['x-fault'];
  if (fault === 'offline') {
    // In the middle of the body, because a browser itself resends a request that got no answer at all.
    response.writeHead(200, { 'Content-Length': 100 });
    return response.write('part', () => response.socket?.end());
  }
  const [status, body] = ANSWERS.get(fault) ?? [200, {}];
  response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
  response.end(JSON.stringify(body));
}
