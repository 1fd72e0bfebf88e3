// Our views take no focus. But a user who has only a keyboard must reach them, and get back.
import { isOurOverlay } from '../support/overlay-tags';
import { arrayOf } from '../support/values';
import { deepActiveElement, type Overlay } from './overlay';

const STOPS = 'button,input,select,textarea,summary,[tabindex]';
const MODAL = 'dialog,[role*=dialog],[aria-modal],.modal';

export class Focus {
  /** Where the focus was when Tab went down. */
  private tabbedFrom: HTMLElement | null = null;
  /** Where it goes when it leaves the view. */
  private wayBack: HTMLElement | null = null;
  private isTrapped = false;

  /** `before` is the tag of another view of ours, which Tab reaches first. */
  constructor(
    private readonly overlay: Overlay,
    private readonly before?: string,
  ) {
    // The host hears only of focus that comes from outside.
    overlay.host.addEventListener('focusin', ({ relatedTarget }) => {
      const from = relatedTarget as HTMLElement | null;
      if (from && !isOurOverlay(from)) this.wayBack = from;
      this.isTrapped = false;
      // The user may not have looked, and their next Space must neither send nor discard.
      if (overlay.root.activeElement?.matches('.acts')) this.stops()[0].focus();
    });
  }

  listen(isOn: boolean): void {
    const method = isOn ? 'addEventListener' : 'removeEventListener';
    ['keydown', 'keyup'].forEach((type) => window[method](type, this, true));
  }

  /** If the element that has the focus goes while this draws, the focus goes to `rest`, or else back. */
  keepDuring(draw: () => void, rest: () => HTMLElement | null): void {
    const { root } = this.overlay;
    const focused = root.activeElement;
    draw();
    if (focused && (focused !== root.activeElement || !isShowing(focused) || !this.stops().length))
      (rest() ?? this.wayBack)?.focus();
  }

  /** A library's modal keeps Tab inside by going round. The view joins that round, between its last and first. */
  handleEvent(event: KeyboardEvent): void {
    if (event.key !== 'Tab') return;
    const stops = this.stops();
    const { tabbedFrom } = this;
    // Our other view may have moved the focus already.
    const active = event.type === 'keydown' ? (event.composedPath()[0] as HTMLElement) : deepActiveElement();
    this.tabbedFrom = event.type === 'keydown' && !event.shiftKey ? active : null;

    if (event.type === 'keyup' && tabbedFrom && active && this.isItsTurn(tabbedFrom, active)) {
      stops[0]?.focus();
      this.isTrapped = true;
    } else if (
      event.type === 'keydown' &&
      this.isTrapped &&
      active === (event.shiftKey ? stops[0] : stops.pop())
    ) {
      event.preventDefault();
      this.wayBack?.focus();
    }
  }

  private isItsTurn(from: HTMLElement, to: HTMLElement): boolean {
    const modal = to.closest(MODAL);
    const other = this.before && this.overlay.host.parentNode?.querySelector(this.before)?.shadowRoot;
    if (!modal) return false;
    if (other && other.querySelector('[tabindex="0"]')) return from.getRootNode() === other;
    return modal.contains(from) && hasGoneRound(from, to);
  }

  private stops(): HTMLElement[] {
    const candidates = arrayOf(this.overlay.root.querySelectorAll<HTMLElement>(STOPS));
    return candidates.filter((each) => each.tabIndex >= 0 && isShowing(each));
  }
}

function isShowing(element: Element): boolean {
  return element.getClientRects().length > 0;
}

function hasGoneRound(from: HTMLElement, to: HTMLElement): boolean {
  // An editor may take Tab for itself, and a date field has several stops.
  if (from === to)
    return !from.isContentEditable && !/^(input|textarea|iframe|video|audio)$/.test(from.localName);
  const [before, after] = [from, to].map(({ tabIndex }) => (tabIndex > 0 ? tabIndex : Infinity));
  return before === after
    ? !(from.compareDocumentPosition(to) & from.DOCUMENT_POSITION_FOLLOWING)
    : after < before && from.tabIndex >= 0;
}
