// An API that fails in the ways that real ones do. Each route gives [status, body].
import { randomUUID } from 'node:crypto';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough to see the loader. */
const LATENCY = 200;
const REMEMBERED_VISITS = 1000;
const CITIES = ['Bangkok', 'Bergen', 'Berlin', 'Bern', 'Bogotá', 'Boston', 'Lagos', 'Lima', 'Oslo'];

const validToken = randomUUID();

/** A visit is one run of a scenario in one app, so that the two apps meet the same failures. */
const visits = new Map();

function countCall({ headers }) {
  const count = (visits.get(headers['x-visit']) ?? 0) + 1;
  visits.set(headers['x-visit'], count);
  if (visits.size > REMEMBERED_VISITS) visits.delete(visits.keys().next().value);
  return count;
}

const signedIn = (body) => (request) =>
  request.headers.authorization === `Bearer ${validToken}`
    ? [200, body]
    : [401, { message: 'Your session has expired.' }];

const ROUTES = {
  'GET /api/orders': () => [500, { message: 'The table <b>orders</b> is locked.' }],
  'POST /api/password': () => [500, { message: 'The password could not be changed.' }],
  'GET /api/prices': (request) =>
    countCall(request) > 2 ? [200, { price: 42 }] : [503, { message: 'The price service is restarting.' }],
  'GET /api/export': (request) => [200, { percent: Math.min(countCall(request) * 10, 100) }],
  'GET /api/status'(request) {
    const round = countCall(request);
    return round > 1 && round < 8 ? [502, { message: 'The server is away.' }] : [200, { round }];
  },

  'POST /api/session': () => [200, { token: validToken }],
  'GET /api/inbox': signedIn('3 messages'),
  'GET /api/tasks': signedIn('5 tasks'),
  'GET /api/events': signedIn('2 events'),

  async 'POST /api/users'(request) {
    const user = await json(request).catch(() => undefined);
    return /.@./.test(user?.email)
      ? [201, user]
      : [400, { message: 'The form has errors.', errors: { email: ['An address needs an @.'] } }];
  },

  async 'GET /api/cities'(request, url) {
    const query = (url.searchParams.get('query') ?? '').toLowerCase();
    // A shorter query matches more and takes longer, so answers overtake each other.
    await sleep(Math.max(4 - query.length, 0) * 400);
    return [200, CITIES.filter((city) => city.toLowerCase().startsWith(query))];
  },
};

export async function answerApi(request, url) {
  const route = ROUTES[`${request.method} ${url.pathname}`];
  if (!route) return [404, { message: 'There is nothing at this address.' }];
  await sleep(LATENCY);
  return route(request, url);
}
