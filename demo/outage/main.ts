// The visitor's switch, the two apps, and what the server has of each.
import type qGuard from 'angular-q-guard';
import { find } from '../page/elements';
import { mirror } from './mirror';
import { drawRecords, type Side } from './records';

const SIDES = ['stock', 'guarded'];
const visit = crypto.randomUUID();
const server = find<HTMLInputElement>('#server');
const frameOf = (side: string) => find<HTMLIFrameElement>(`#${side} iframe`);

/** A subject is cut to one short line. */
const startOf = (text = '') => text.replace(/\s+/g, '').slice(0, 10);

/** Of a name that looks like a key, only the part before that is known. */
function isSubjectOf(name: string | undefined, subject = ''): boolean {
  const [known, ...hidden] = subject.split('[hidden]');
  return hidden.length ? startOf(name).startsWith(startOf(known)) : startOf(name) === startOf(known);
}

function fateOf(side: string, { method, id, name }: Side['dropped'][0]): string {
  const { held = [] } = frameOf(side).contentWindow as { held?: qGuard.HeldCall[] };
  const isMeant = (call: qGuard.HeldCall) =>
    call.method === method &&
    (method === 'POST' ? isSubjectOf(name, call.subject) : call.url.endsWith(`/${id}`));
  return side === 'stock' ? 'Lost' : held.some(isMeant) ? 'Waiting' : 'Discarded';
}

async function showRecords(): Promise<void> {
  setTimeout(showRecords, 400);
  const sides: Record<string, Side> = await (await fetch(`/contacts/${visit}`)).json();
  for (const side of SIDES)
    drawRecords(find(`#${side} .records`), sides[side], (change) => fateOf(side, change));
}

server.addEventListener('change', async () => {
  const isOn = server.checked;
  await fetch(`/contacts/${visit}/${isOn ? 'on' : 'off'}`, { method: 'POST' });
  find('#status').textContent = `The server is ${isOn ? 'running' : 'stopped'}`;
  find('#next').textContent = isOn
    ? 'See below what each side has saved. A new contact asks before it is sent again.'
    : 'Edit, add or delete a contact on either side. Then switch the server on.';
});

SIDES.forEach((side, index) => {
  const frame = frameOf(side);
  frame.addEventListener('load', () =>
    mirror(frame.contentDocument!, () => frameOf(SIDES[1 - index]).contentDocument),
  );
  frame.src = `outage/frame.html?visit=${visit}&side=${side}`;
});
showRecords();
