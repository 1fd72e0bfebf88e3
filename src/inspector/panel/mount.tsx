import { render } from 'preact';
import { INSPECTOR_TAG } from '../../support/overlay-tags';
import type { Inspector } from '../inspector';
import { Panel } from './panel';
import style from './style.css';

/** However many failures come, the panel is drawn at most once in so many milliseconds. */
const DRAWING_INTERVAL = 100;

/** An app's dialog would close at these, trap the focus, or take a key for its shortcut. */
const PRIVATE_EVENTS = [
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

/** Returns a function that takes the panel away. */
export function mountPanel(inspector: Inspector): () => void {
  // As in jsdom, where the service still works.
  if (!('replaceSync' in CSSStyleSheet.prototype)) return () => {};
  const host = document.createElement(INSPECTOR_TAG);
  const root = host.attachShadow({ mode: 'open' });
  // Unlike a style element, this needs nothing of a Content Security Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(style);
  root.adoptedStyleSheets = [sheet];

  let timer: number | undefined;
  let isMounted = true;

  function draw(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!isMounted) return;
    // A router may have emptied the body.
    if (!host.isConnected) (document.body ?? document.documentElement).append(host);
    render(<Panel inspector={inspector} />, root);
  }

  inspector.onChange = () => void (timer ??= setTimeout(draw, DRAWING_INTERVAL));
  PRIVATE_EVENTS.forEach((type) =>
    host.addEventListener(type, (event) => {
      event.stopPropagation();
      // What the developer has just done shows at once.
      if (timer) draw();
    }),
  );
  draw();
  // By then the app has started, and it is known whether it has the interceptor.
  queueMicrotask(draw);

  return () => {
    isMounted = false;
    inspector.onChange = () => {};
    clearTimeout(timer);
    render(null, root);
    host.remove();
  };
}
