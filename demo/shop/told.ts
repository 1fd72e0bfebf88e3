// What the user of a shop has been told, judged by what is in view.

/** The toasts, and the shop's own messages that no dialog covers. */
export function countMessages(shop: Document): number {
  const { clientHeight } = shop.documentElement;
  function isInView(element: Element): boolean {
    const { top, bottom, width } = element.getBoundingClientRect();
    return width > 0 && bottom > 0 && top < clientHeight;
  }
  const count = (selector: string) => [...shop.querySelectorAll(selector)].filter(isInView).length;
  return count('.toast') + (count('.modal') ? 0 : count('.error, .alert-danger'));
}

export const inWords = (count: number): string => ['never', 'once', 'twice'][count] ?? `${count} times`;
