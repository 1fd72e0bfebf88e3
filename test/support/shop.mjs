/** What the user of a shop has in view: the toasts, and the shop's own messages that no dialog covers. */
export function countInView(shop) {
  return shop.locator('body').evaluate(() => {
    const isInView = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return width > 0 && y + height > 0 && y < innerHeight && x < innerWidth;
    };
    const count = (selector) => [...document.querySelectorAll(selector)].filter(isInView).length;
    return { toasts: count('.toast'), own: count('.modal') ? 0 : count('.error, .alert-danger') };
  });
}

export const inWords = ({ toasts, own }) =>
  ['never', 'once', 'twice'][toasts + own] ?? `${toasts + own} times`;
