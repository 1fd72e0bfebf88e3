/** What the visitor does in one app is done in the other, on the element with the same id. */
export function mirror(from: Document, to: () => Document | null): void {
  const twinOf = ({ target, isTrusted }: Event) =>
    isTrusted ? to()?.getElementById((target as Element).id) : null;

  from.addEventListener('click', (event) => twinOf(event)?.click(), true);
  from.addEventListener('input', (event) => {
    const twin = twinOf(event) as HTMLInputElement | null;
    if (!twin) return;
    twin.value = (event.target as HTMLInputElement).value;
    twin.dispatchEvent(new Event('input'));
  });
}
