// The notices take no focus. But a user who has only a keyboard must reach them, and get back.
import type { Overlay } from '../overlay/overlay';
import { isOurOverlay } from '../support/overlay-tags';
import { arrayOf } from '../support/values';

export class Focus {
  /** Where the focus was when Tab went down. */
  private tabbedFrom: HTMLElement | null = null;
  /** Where it goes when it leaves the notices. */
  private wayBack: HTMLElement | null = null;
  private isTrapped = false;

  constructor(private readonly overlay: Overlay) {
    overlay.host.addEventListener('focusin', ({ relatedTarget }) => {
      if (relatedTarget) this.wayBack = relatedTarget as HTMLElement;
      this.isTrapped = false;
    });
  }

  listen(isOn: boolean): void {
    const method = isOn ? 'addEventListener' : 'removeEventListener';
    ['keydown', 'keyup'].forEach((type) => window[method](type, this, true));
  }

  /** If the button that has the focus goes while this draws, the focus goes back, or to `rest`: never to a button that sends. */
  keepDuring(rest: HTMLElement, draw: () => void): void {
    const focused = this.overlay.root.activeElement;
    draw();
    if (focused === rest || focused?.getClientRects().length === 0)
      (this.buttons().length ? rest : this.wayBack)?.focus();
  }

  /** A library's modal keeps Tab inside by going round. The notices join that round, between its last and first. */
  handleEvent(event: KeyboardEvent): void {
    if (event.key !== 'Tab') return;
    const buttons = this.buttons();
    const active = document.activeElement as HTMLElement | null;
    const { tabbedFrom } = this;
    this.tabbedFrom = event.type === 'keydown' && !event.shiftKey ? active : null;

    if (event.type === 'keyup' && hasGoneRound(tabbedFrom, active)) {
      buttons[0]?.focus();
      this.isTrapped = true;
    } else if (event.type === 'keydown' && this.isTrapped) {
      const end = event.shiftKey ? buttons[0] : buttons.pop();
      if (this.overlay.root.activeElement !== end) return;
      event.preventDefault();
      this.wayBack?.focus();
    }
  }

  private buttons(): HTMLElement[] {
    return arrayOf(this.overlay.root.querySelectorAll('button')).filter(
      (each) => each.getClientRects().length,
    );
  }
}

function hasGoneRound(from: HTMLElement | null, to: HTMLElement | null): boolean {
  if (!from || !to || [from, to].some((each) => isOurOverlay(each) || each === document.body)) return false;
  // An editor may take Tab for itself, and a date field has several stops.
  if (from === to)
    return !from.isContentEditable && !/^(input|textarea|iframe|video|audio)$/.test(from.localName);
  const [before, after] = [from, to].map(({ tabIndex }) => (tabIndex > 0 ? tabIndex : Infinity));
  return before === after
    ? !(from.compareDocumentPosition(to) & from.DOCUMENT_POSITION_FOLLOWING)
    : after < before && from.tabIndex >= 0;
}
