import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** How far a tab was scrolled. Rows come, and change their height, so it also names the first one in view. */
export interface Place {
  readonly scrollTop: number;
  readonly row?: { readonly key: string | undefined; readonly offset: number };
}

interface Props {
  readonly title: string;
  /** By the title of a tab. */
  readonly places: Map<string, Place>;
  readonly children: ComponentChildren;
}

/** The content of a tab, which opens where it was left. */
export function Scroller({ title, places, children }: Props): JSX.Element {
  const content = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const box = content.current!;
    const place = places.get(title);
    if (place?.scrollTop) {
      goTo(place, box);
      // A row gets its true height only in the frame in which it comes near the view.
      requestAnimationFrame(() => requestAnimationFrame(() => goTo(place, box)));
    }
    // Preact runs this before it takes the element out of the page.
    return () => void places.set(title, placeIn(box));
  }, [title, places]);

  return (
    <div ref={content} class="content" id="content" role="tabpanel" aria-label={title} tabIndex={0}>
      {children}
    </div>
  );
}

const rowsIn = (box: Element): HTMLElement[] => [...box.querySelectorAll<HTMLElement>('[data-key]')];
const offsetIn = (box: Element, row: Element): number =>
  row.getBoundingClientRect().top - box.getBoundingClientRect().top;

function placeIn(box: Element): Place {
  const { scrollTop } = box;
  const row = scrollTop ? rowsIn(box).find((each) => offsetIn(box, each) + each.offsetHeight > 0) : undefined;
  return { scrollTop, row: row && { key: row.dataset.key, offset: offsetIn(box, row) } };
}

function goTo({ scrollTop, row }: Place, box: Element): void {
  const element = row && rowsIn(box).find(({ dataset }) => dataset.key === row.key);
  box.scrollTop = element ? box.scrollTop + offsetIn(box, element) - row.offset : scrollTop;
}
