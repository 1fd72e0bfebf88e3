// Whether the user can see an element.
import { isOurOverlay } from '../../support/overlay-tags';
import { arrayOf } from '../../support/values';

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

/** Whether some part of it is in the viewport, neither clipped nor covered. A hit test knows all three. */
export function canBeSeen(element: HTMLElement): boolean {
  if (isTransparent(element)) return false;
  const boxes = [...arrayOf(element.getClientRects()), ...boxesInside(element)]
    .filter(
      ({ left, right, top, bottom }) => right > 0 && bottom > 0 && left < innerWidth && top < innerHeight,
    )
    .slice(0, BOX_LIMIT);

  return whileHittable(element, () =>
    boxes.some(({ left, right, top, bottom }) =>
      pointsAlong(left, right, innerWidth).some((x) =>
        pointsAlong(top, bottom, innerHeight).some((y) => element.contains(topElementAt(x, y))),
      ),
    ),
  );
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

function topElementAt(x: number, y: number): Element | null {
  // Internet Explorer knows only the first of these.
  const stack = [document.elementFromPoint(x, y), ...(document.elementsFromPoint?.(x, y) ?? [])];
  return stack.filter((element) => element && !isOurOverlay(element) && !isTransparent(element))[0] ?? null;
}

/** A hit test passes through an element with `pointer-events: none`, as many toasts have. */
function whileHittable(element: HTMLElement, test: () => boolean): boolean {
  if (getComputedStyle(element).pointerEvents !== 'none') return test();
  const { style } = element;
  const { cssText } = style;
  style.setProperty('pointer-events', 'auto', 'important');
  const result = test();
  style.cssText = cssText;
  if (!element.getAttribute('style')) element.removeAttribute('style');
  return result;
}
