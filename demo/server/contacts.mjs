// Keeps the contacts of each of a visitor's two apps. While it is switched off, it drops their connections.
import { json } from 'node:stream/consumers';

const REMEMBERED_VISITS = 1000;
const LIST_LIMIT = 50;

const visits = new Map();

const createSide = () => ({
  contacts: [
    { id: 1, name: 'Bakery', city: 'Lisbon' },
    { id: 2, name: 'Dentist', city: 'Oslo' },
    { id: 3, name: 'Print shop', city: 'Turin' },
  ],
  dropped: [],
  lastId: 3,
});

function visitOf(id) {
  const visit = visits.get(id) ?? { isOff: false, sides: { stock: createSide(), guarded: createSide() } };
  visits.set(id, visit);
  if (visits.size > REMEMBERED_VISITS) visits.delete(visits.keys().next().value);
  return visit;
}

function apply(side, { method, id, name, city }) {
  if (method === 'POST')
    side.contacts = [...side.contacts, { id: ++side.lastId, name, city }].slice(-LIST_LIMIT);
  if (method === 'PUT')
    side.contacts = side.contacts.map((each) => (each.id === id ? { id, name, city } : each));
  if (method === 'DELETE') side.contacts = side.contacts.filter((each) => each.id !== id);
}

/** Returns false if the connection is to be dropped. */
async function write(side, request, id, isOff) {
  const body = (await json(request).catch(() => undefined)) ?? side.contacts.find((each) => each.id === id);
  const [name, city] = [body?.name, body?.city].map((text) => String(text ?? '').slice(0, 40));
  const change = { method: request.method, id, name, city };
  const isSame = (other) => !other.isDone && Object.keys(change).every((key) => other[key] === change[key]);
  const earlier = side.dropped.find(isSame);
  if (isOff && !earlier) side.dropped = [...side.dropped, { ...change, isDone: false }].slice(-LIST_LIMIT);
  if (isOff) return false;
  if (earlier) earlier.isDone = true;
  apply(side, change);
  return true;
}

export async function answerContacts(request, response) {
  const [, , visitId, name, id] = request.url.split('/');
  const visit = visitOf(visitId);
  const side = ['stock', 'guarded'].includes(name) && visit.sides[name];
  if (name === 'on' || name === 'off') visit.isOff = name === 'off';
  if (
    side &&
    ['POST', 'PUT', 'DELETE'].includes(request.method) &&
    !(await write(side, request, Number(id) || 0, visit.isOff))
  )
    return request.socket.destroy();
  response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
  response.end(JSON.stringify(side ? side.contacts : visit.sides));
}
