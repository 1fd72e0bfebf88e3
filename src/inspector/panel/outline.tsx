import type { JSX } from 'preact';

/** A frame over an element of the page. The element itself is not touched. */
export function Outline({ element }: { readonly element: Element | undefined }): JSX.Element | null {
  const box = element?.getBoundingClientRect();
  if (!box?.width) return null;
  const { left, top, width, height } = box;
  return (
    <div
      class="outline"
      style={{ left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` }}
    />
  );
}
