// Our views take no focus. But a user who has only a keyboard must reach them, and get back.
import { isOurOverlay } from '../support/overlay-tags';
import { arrayOf, noop } from '../support/values';
import { deepActiveElement, type Overlay } from './overlay';

const STOPS = 'button,input,select,textarea,summary,[tabindex]';
const MODAL = 'dialog,[role*=dialog],[aria-modal],.modal';

export interface Focus {
  listen(isOn: boolean): void;
  /** If the element that has the focus goes while this draws, the focus goes to `rest`, or else back. */
  keepDuring(draw: () => void, rest: () => HTMLElement | null): void;
}

/** `viewBefore` gives the root of another view of ours, if Tab is to reach that first. */
export function createFocus({ host, root }: Overlay, viewBefore: () => ShadowRoot | void = noop): Focus {
  /** Where the focus was when Tab went down. */
  let tabbedFrom: HTMLElement | null = null;
  /** Where it goes when it leaves the view. */
  let wayBack: HTMLElement | null = null;
  let isTrapped = false;

  const stops = (): HTMLElement[] =>
    arrayOf(root.querySelectorAll<HTMLElement>(STOPS)).filter(
      (each) => each.tabIndex >= 0 && isShowing(each),
    );

  function noteKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Tab') return;
    // Our other view may have moved the focus already.
    const active = event.composedPath()[0] as HTMLElement;
    tabbedFrom = event.shiftKey ? null : active;
    if (!isTrapped || active !== (event.shiftKey ? stops()[0] : stops().pop())) return;
    event.preventDefault();
    wayBack?.focus();
  }

  /** A library's modal keeps Tab inside by going round. The view joins that round, between its last and first. */
  function noteKeyUp(event: KeyboardEvent): void {
    if (event.key !== 'Tab') return;
    const active = deepActiveElement();
    if (tabbedFrom && active && isItsTurn(tabbedFrom, active)) {
      stops()[0]?.focus();
      isTrapped = true;
    }
    tabbedFrom = null;
  }

  function isItsTurn(from: HTMLElement, to: HTMLElement): boolean {
    const modal = to.closest(MODAL);
    const other = viewBefore();
    if (!modal) return false;
    if (other) return from.getRootNode() === other;
    return modal.contains(from) && hasGoneRound(from, to);
  }

  // The host hears only of focus that comes from outside.
  host.addEventListener('focusin', ({ relatedTarget }) => {
    if (relatedTarget && !isOurOverlay(relatedTarget)) wayBack = relatedTarget as HTMLElement;
    isTrapped = false;
    // The user may not have looked, and their next Space must neither send nor discard.
    if (root.activeElement?.matches('.acts')) stops()[0].focus();
  });

  return {
    listen(isOn) {
      const method = isOn ? 'addEventListener' : 'removeEventListener';
      window[method]('keydown', noteKeyDown as EventListener, true);
      window[method]('keyup', noteKeyUp as EventListener, true);
    },

    keepDuring(draw, rest) {
      const focused = root.activeElement;
      draw();
      if (focused && (focused !== root.activeElement || !isShowing(focused) || !stops().length))
        (rest() ?? wayBack)?.focus();
    },
  };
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
