import { render } from 'preact';
import { createFocus } from '../../overlay/focus';
import { createOverlay, PRIVATE_EVENTS } from '../../overlay/overlay';
import { INSPECTOR_TAG } from '../../support/overlay-tags';
import type { Inspector } from '../inspector';
import { safely } from '../safely';
import { Panel } from './panel';
import { makeRoom, noticesBeside } from './room';
import style from './style.css';

/** However many failures come, the panel is drawn at most once in so many milliseconds. */
const DRAWING_INTERVAL = 100;

/** Returns a function that takes the panel away. */
export function mountPanel(inspector: Inspector): () => void {
  const overlay = createOverlay(INSPECTOR_TAG, style);
  // As in jsdom, where the service still works.
  if (!overlay) return () => {};
  const { host, root } = overlay;

  const focus = createFocus(overlay, () => {
    const notices = noticesBeside(host)?.shadowRoot;
    return notices?.querySelector('[tabindex="0"]') ? notices : undefined;
  });
  let timer: number | undefined;
  let isMounted = true;

  function draw(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!isMounted) return;
    const rest = (): HTMLElement | null => root.querySelector('#content') ?? root.querySelector('.toggle');
    safely(() => {
      focus.keepDuring(() => render(<Panel inspector={inspector} />, root), rest);
      makeRoom(overlay!);
    });
  }

  inspector.onChange = () => void (timer ??= setTimeout(draw, DRAWING_INTERVAL));
  // What the developer has just done shows at once.
  PRIVATE_EVENTS.forEach((type) => host.addEventListener(type, () => timer && draw()));
  overlay.show();
  focus.listen(true);
  window.addEventListener('resize', draw);
  draw();
  // By then the app has started, and it is known whether it has the interceptor.
  queueMicrotask(draw);

  return () => {
    isMounted = false;
    inspector.onChange = () => {};
    clearTimeout(timer);
    focus.listen(false);
    window.removeEventListener('resize', draw);
    render(null, root);
    overlay.remove();
  };
}
