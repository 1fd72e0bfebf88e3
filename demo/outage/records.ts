// Draws what the server has, and what has become of each change that met the outage.

export interface Side {
  contacts: { id: number; name: string; city: string }[];
  /** The changes whose connection the server has dropped. */
  dropped: { method: string; id: number; name: string; city: string; isDone: boolean }[];
}

const VERBS: Record<string, string> = { POST: 'Add', PUT: 'Change to', DELETE: 'Delete' };

/** `fate` is the word for a change that is not done. */
export function drawRecords(
  list: HTMLElement,
  { contacts, dropped }: Side,
  fate: (change: Side['dropped'][0]) => string,
): void {
  const describe = ({ name, city }: { name: string; city: string }) =>
    [name, city].filter(Boolean).join(', ');
  const lines = [
    ...contacts.map((contact) => [describe(contact)]),
    ...dropped.map((change) => [
      `${VERBS[change.method]} ${describe(change)}`,
      change.isDone ? 'Kept' : fate(change),
    ]),
  ];
  // A screen reader would read the same list out again.
  if (list.dataset.lines === String(lines)) return;
  list.dataset.lines = String(lines);

  list.replaceChildren(
    ...lines.map(([text, mark]) => {
      const item = Object.assign(document.createElement('li'), {
        textContent: text,
        className: mark?.toLowerCase() ?? '',
      });
      if (mark) item.prepend(Object.assign(document.createElement('b'), { textContent: mark }), ' ');
      return item;
    }),
  );
}
