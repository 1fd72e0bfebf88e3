// Keeps a note for each of a visitor's two apps. While it is switched off, it drops their connections.
import { json } from 'node:stream/consumers';

const REMEMBERED_VISITS = 1000;

const visits = new Map();

export async function answerNotes(request, response) {
  const [, , id, name] = request.url.split('/');
  const visit = visits.get(id) ?? { isOff: false, notes: {} };
  visits.set(id, visit);
  if (visits.size > REMEMBERED_VISITS) visits.delete(visits.keys().next().value);

  if (request.method === 'POST') visit.isOff = name === 'off';
  if (request.method === 'PUT' && ['stock', 'guarded'].includes(name)) {
    if (visit.isOff) return request.socket.destroy();
    const note = await json(request).catch(() => undefined);
    visit.notes[name] = String(note?.text ?? '').slice(0, 200);
  }
  response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
  response.end(JSON.stringify(visit.notes));
}
