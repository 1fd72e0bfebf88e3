// Whether an element draws nothing of its own, as the backdrop that closes a menu does. In doubt, it draws.
import { arrayOf } from '../../support/values';

const CLEAR_COLOUR = /^transparent$|^rgba\(.*, 0\)$|\/ 0\)$/;

/** These show something that no style tells of. A `dialog` is also hit in place of its backdrop. */
const HAS_CONTENT = /^(img|iframe|canvas|video|object|embed|input|select|textarea|dialog)$/;

export function isClear(element: Element): boolean {
  const isHtml = element.namespaceURI === document.documentElement.namespaceURI;
  if (!isHtml || element.shadowRoot || HAS_CONTENT.test(element.localName) || hasOwnText(element))
    return false;
  const decorations = ['::before', '::after']
    .map((name) => getComputedStyle(element, name))
    .filter(({ content }) => content !== 'none');
  return decorations.concat(getComputedStyle(element)).every(paintsNothing);
}

function hasOwnText({ childNodes }: Element): boolean {
  return arrayOf(childNodes).some((node) => node.nodeType === node.TEXT_NODE && node.nodeValue?.trim());
}

function paintsNothing(style: CSSStyleDeclaration): boolean {
  const effects = [style.backgroundImage, style.backdropFilter || 'none', style.boxShadow, style.borderStyle];
  return CLEAR_COLOUR.test(style.backgroundColor) && effects.every((effect) => effect === 'none');
}
