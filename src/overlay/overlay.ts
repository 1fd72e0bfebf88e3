// A view of ours that lies above the app, and above its modals. It has a shadow root, so that no style crosses.
import { arrayOf, probe } from '../support/values';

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
  const observer = new MutationObserver(show);

  /** jQuery makes its `focusin` of this, on the way down, and Bootstrap's modal would then take the focus back. */
  function hideFocus(event: Event): void {
    if (event.target === host) event.stopPropagation();
  }

  function show(): void {
    window.addEventListener('focus', hideFocus, { capture: true });
    document.addEventListener('fullscreenchange', show);
    // Under showModal(), all that is outside the dialog is inert, however high it lies. Full screen is the same.
    const { fullscreenElement } = document;
    const modal = topModal() ?? (fullscreenElement === document.documentElement ? null : fullscreenElement);
    const parent = modal ?? document.body ?? document.documentElement;
    if (host.parentNode !== parent) {
      parent.appendChild(host);
      // The top layer is above every z-index, and free of the dialog's transforms.
      probe(() => host.showPopover());
    }
    // A library's modal hides its siblings from screen readers.
    ['aria-hidden', 'inert'].forEach((name) => host.removeAttribute(name));

    observer.disconnect();
    observer.observe(host, { attributeFilter: ['aria-hidden', 'inert'] });
    // A dialog may go with any of its ancestors, and a router may empty the body.
    observer.observe(document, { subtree: true, attributeFilter: ['open'], childList: !!modal });
    observer.observe(parent, { childList: true });
  }

  function remove(): void {
    window.removeEventListener('focus', hideFocus, { capture: true });
    document.removeEventListener('fullscreenchange', show);
    observer.disconnect();
    host.parentNode?.removeChild(host);
  }

  return { host, root, show, remove };
}

function topModal(): Element | undefined {
  const modals = arrayOf(probe(() => document.querySelectorAll('dialog:modal')) ?? []);
  // A hit test finds the backdrop of the one that was opened last.
  const hit = modals.length > 1 ? document.elementFromPoint(0, 0)?.closest('dialog:modal') : undefined;
  return hit ?? modals.pop();
}
