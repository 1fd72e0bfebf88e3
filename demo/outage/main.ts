// The visitor's switch, and what the server has of each app's note.
import { find } from '../page/elements';

const SIDES = ['stock', 'guarded'];
const visit = crypto.randomUUID();
const server = find<HTMLInputElement>('#server');
const frameOf = (side: string) => find<HTMLIFrameElement>(`#${side} iframe`);

async function showNotes(): Promise<void> {
  const notes: Record<string, string> = await (await fetch(`/notes/${visit}`)).json();
  for (const side of SIDES)
    find(`#${side} .kept`).textContent =
      side in notes ? `The server has: “${notes[side]}”` : 'The server has nothing.';
  setTimeout(showNotes, 500);
}

server.addEventListener('change', async () => {
  const state = server.checked ? 'on' : 'off';
  await fetch(`/notes/${visit}/${state}`, { method: 'POST' });
  find('#status').textContent = `The server is ${state}.`;
});
find('#save').addEventListener('click', () =>
  SIDES.forEach((side) => frameOf(side).contentDocument?.querySelector('button')?.click()),
);

for (const side of SIDES) frameOf(side).src = `outage/frame.html?visit=${visit}&side=${side}`;
showNotes();
