// A view of ours that lies above the app, and above its modals. It has a shadow root, so that no style crosses.
import { isOurOverlay } from '../support/overlay-tags';
import { arrayOf, probe } from '../support/values';
import { outsideZone } from '../support/zones';

/** An app's dialog would close at these, trap the focus, or take a key for its shortcut. */
export const PRIVATE_EVENTS = [
  'click',
  'mousedown',
  'mouseup',
  'pointerdown',
  'pointerup',
  'touchstart',
  'touchend',
  'keydown',
  'keypress',
  'keyup',
  'focusin',
  'input',
  'change',
];

/** After any of these, something may lie above the view. No observer sees into the app's shadow roots. */
const COVERING_EVENTS = ['focus', 'click', 'keyup', 'toggle', 'fullscreenchange'];

/** An app's rule for `::backdrop` must not dim the page behind it. */
const HOST_STYLE =
  ':host{all:initial!important;position:fixed!important;z-index:2147483647!important}' +
  ':host::backdrop{display:none!important}';

export interface Overlay {
  readonly host: HTMLElement;
  readonly root: ShadowRoot;
  /** Puts it into the page, and keeps it on top until `remove`. */
  show(): void;
  remove(): void;
}

/** Gives nothing in a browser that is too old, and in jsdom. */
export function createOverlay(tag: string, style: string): Overlay | undefined {
  const host = document.createElement(tag);
  const root = probe(() => {
    // Unlike a style element, this needs nothing of a Content Security Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(HOST_STYLE + style);
    const shadow = host.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [sheet];
    return shadow;
  });
  if (!root) return undefined;
  host.setAttribute('popover', 'manual');
  PRIVATE_EVENTS.forEach((type) => host.addEventListener(type, (event) => event.stopPropagation()));
  const observer = new MutationObserver((records) =>
    place(records.some(({ type, target }) => type === 'attributes' && isModal(target))),
  );
  /** A list that is moved forgets how far it was scrolled. */
  const scrolled = new Map<Element, number>();
  root.addEventListener('scroll', ({ target }) => noteScroll(target as Element), true);
  let frame = 0;

  function noteScroll(list: Element): void {
    scrolled.forEach((_top, each) => each.isConnected || scrolled.delete(each));
    scrolled.set(list, list.scrollTop);
  }

  function notePageEvent(event: Event): void {
    const { type, target } = event;
    // jQuery makes its `focusin` of this, on the way down, and Bootstrap's modal would then take the focus back.
    if (type === 'focus' && event.composedPath().indexOf(host) >= 0) event.stopPropagation();
    if (isOurOverlay(target)) return;
    if (type === 'toggle') place(!!(target as HTMLElement).popover);
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => place(false));
  }

  function place(isCovered: boolean): void {
    // Under showModal(), all that is outside the dialog is inert, however high it lies. Full screen is the same.
    const { fullscreenElement } = document;
    const modal =
      topModal(host) ?? (fullscreenElement === document.documentElement ? null : fullscreenElement);
    const parent = modal ?? document.body ?? document.documentElement;
    const hasMoved = host.parentNode !== parent;
    if (hasMoved) parent.appendChild(host);
    if (hasMoved || isCovered) {
      // The top layer is above every z-index, and free of the dialog's transforms. What comes last lies highest.
      probe(() => [false, true].forEach((isOpen) => host.togglePopover(isOpen)));
      scrolled.forEach((top, list) => (list.scrollTop = top));
    }
    // A library's modal hides its siblings from screen readers.
    ['aria-hidden', 'inert'].forEach((name) => host.removeAttribute(name));

    observer.disconnect();
    observer.observe(host, { attributeFilter: ['aria-hidden', 'inert'] });
    // A dialog may go with any of its ancestors, and a router may empty the body.
    for (const tree of [document, parent.getRootNode()])
      observer.observe(tree, { subtree: true, attributeFilter: ['open'], childList: !!modal });
    observer.observe(parent, { childList: true });
  }

  function show(): void {
    outsideZone(() => COVERING_EVENTS.forEach((type) => window.addEventListener(type, notePageEvent, true)));
    place(false);
  }

  function remove(): void {
    COVERING_EVENTS.forEach((type) => window.removeEventListener(type, notePageEvent, true));
    cancelAnimationFrame(frame);
    observer.disconnect();
    host.remove();
  }

  return { host, root, show, remove };
}

export function deepActiveElement(): HTMLElement | null {
  let active = document.activeElement;
  while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
  return active as HTMLElement | null;
}

function isModal(node: Node | null): boolean {
  return !!probe(
    () => node?.nodeName === 'DIALOG' && node.isConnected && (node as Element).matches(':modal'),
  );
}

/** Only the one that was opened last can have the focus, wherever it is. */
function topModal(host: Element): Element | undefined {
  let node: Node | null = deepActiveElement();
  while (node && !isModal(node))
    node = (node as Element).assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host;
  const others = arrayOf<Node>(document.getElementsByTagName('dialog')).reverse();
  return [node, host.parentNode].concat(others).filter(isModal)[0] as Element | undefined;
}
