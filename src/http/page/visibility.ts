// Whether the user can see an element.
import { isOurOverlay } from '../../support/overlay-tags';
import { arrayOf } from '../../support/values';
import { isClear } from './clear';

/** A long list has a box for each line, and each box costs nine hit tests. */
const BOX_LIMIT = 10;

export function isLaidOut(element: Element): boolean {
  if (element.getClientRects().length) return true;
  return getComputedStyle(element).display === 'contents' && boxesInside(element).length > 0;
}

export function isTransparent(element: Element): boolean {
  for (let holder: Element | null = element; holder; holder = holder.parentElement)
    if (getComputedStyle(holder).opacity === '0') return true;
  return false;
}

export function isInViewport(element: Element): boolean {
  return boxesInViewport(element).length > 0;
}

/** Whether some part of it is in the viewport, neither clipped nor covered. A hit test knows all three. */
export function canBeSeen(element: HTMLElement): boolean {
  const boxes = boxesInViewport(element).slice(0, BOX_LIMIT);
  if (!boxes.length || isTransparent(element)) return false;

  const { clientWidth, clientHeight } = viewport();
  return whileHittable(element, () =>
    boxes.some(({ left, right, top, bottom }) =>
      pointsAlong(left, right, clientWidth).some((x, column) =>
        pointsAlong(top, bottom, clientHeight).some((y, row) => isOnTopAt(element, x, y, !column && !row)),
      ),
    ),
  );
}

function boxesInViewport(element: Element): DOMRect[] {
  const { clientWidth, clientHeight } = viewport();
  const own = arrayOf(element.getClientRects());
  // A range is slow, and plain text that does not overflow lies within its element's own boxes.
  const isPlain =
    !element.childElementCount &&
    element.scrollHeight <= element.clientHeight &&
    own.some((box) => box.width && box.height);
  return own
    .concat(isPlain ? [] : boxesInside(element))
    .filter(
      ({ left, right, top, bottom }) => right > 0 && bottom > 0 && left < clientWidth && top < clientHeight,
    );
}

/** The element whose client size is the viewport's. An old app may have globals of its own called `innerWidth` and `innerHeight`. */
function viewport(): Element {
  return document.compatMode === 'BackCompat' ? document.body : document.documentElement;
}

/** An element may have no box of its own, or an empty one around children that float. */
function boxesInside(element: Element): DOMRect[] {
  const range = document.createRange();
  range.selectNodeContents(element);
  // jsdom has no layout.
  return arrayOf(range.getClientRects?.() ?? []);
}

/** The middle and the two ends of the part that is in the viewport. */
function pointsAlong(start: number, end: number, limit: number): number[] {
  const first = Math.max(start, 0) + 1;
  const last = Math.min(end, limit) - 1;
  return [(first + last) / 2, first, last];
}

/** Only the middle is looked for under a clear cover. A corner may peep past the round one of a dialog that hides the rest. */
function isOnTopAt(element: Element, x: number, y: number, isMiddle: boolean): boolean {
  // Internet Explorer knows only the first of these, and only that one finds `display: contents`.
  const stack = [document.elementFromPoint(x, y)].concat(document.elementsFromPoint?.(x, y) ?? []);
  for (const each of stack.filter((each) => !!each)) {
    if (isOurOverlay(each) || isTransparent(each)) continue;
    if (element.contains(each)) return true;
    if (!isMiddle || !isClear(each)) return false;
  }
  return false;
}

/** A hit test passes through what is `inert`, or has `pointer-events: none`, as many toasts have. */
function whileHittable(element: HTMLElement, test: () => boolean): boolean {
  const undoers: (() => void)[] = [];
  for (let holder: Element | null = element; holder; holder = holder.parentElement) {
    const [inert, value] = [holder, holder.getAttribute('inert')];
    if (value === null) continue;
    inert.removeAttribute('inert');
    undoers.push(() => inert.setAttribute('inert', value));
  }
  if (getComputedStyle(element).pointerEvents === 'none') undoers.push(allowPointer(element));
  const result = test();
  undoers.forEach((undo) => undo());
  return result;
}

function allowPointer(element: HTMLElement): () => void {
  const { style } = element;
  const { cssText } = style;
  style.setProperty('pointer-events', 'auto', 'important');
  return () => {
    style.cssText = cssText;
    if (!element.getAttribute('style')) element.removeAttribute('style');
  };
}
