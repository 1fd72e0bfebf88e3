import type { Overlay } from '../../overlay/overlay';
import { NOTICES_TAG } from '../../support/overlay-tags';

const GAP = 8;

export function noticesBeside(host: Element): HTMLElement | null | undefined {
  return host.parentNode?.querySelector<HTMLElement>(NOTICES_TAG);
}

/** Tells the notices how much of their side of the window the panel takes, so that neither hides the other. */
export function makeRoom({ host, root }: Overlay): void {
  const notices = noticesBeside(host);
  const column = notices?.shadowRoot?.firstElementChild?.getBoundingClientRect();
  if (!notices || !column) return;
  const boxes = [...root.querySelectorAll('.toggle, .window')]
    .map((part) => part.getBoundingClientRect())
    .filter(({ left, right }) => left < column.right && right > column.left);
  const isAtTop = !!root.querySelector('.top-left, .top-right');
  // The dock has the same margin above and below.
  const dock = root.querySelector('.dock')!.getBoundingClientRect();
  const taken = Math.max(
    0,
    ...boxes.map(({ top, bottom }) => GAP + (isAtTop ? bottom : dock.bottom + dock.top - top)),
  );
  notices.style.setProperty('--q-guard-taken-above', `${isAtTop ? taken : 0}px`);
  notices.style.setProperty('--q-guard-taken-below', `${isAtTop ? 0 : taken}px`);
}
