// The name of the button or link that the user has pressed, much as a screen reader would say it.
import { arrayOf } from '../../support/values';

/** A link may be a whole card. */
const NAME_LIMIT = 60;

const CONTROL_TAG = /^(a|button)$/;
const CONTROL_ROLE = /^(button|link|menuitem)$/;
const BUTTON_TYPE = /^(button|submit|image)$/;

/** For a click or a submit. */
export function controlNameOf(event: Event): string | undefined {
  const start = event.type === 'submit' ? (event as SubmitEvent).submitter : event.target;
  let control = start as Element | null | undefined;
  while (control && !isControl(control)) control = control.parentElement;
  const name = control && nameOf(control).replace(/\s+/g, ' ').trim();
  // A sign such as "×" names nothing.
  if (!name || name.length < 2) return undefined;
  return name.length > NAME_LIMIT ? `${name.slice(0, NAME_LIMIT).replace(/\S*$/, '')}…` : name;
}

function isControl(element: Element): boolean {
  const { localName } = element;
  if (localName === 'input') return BUTTON_TYPE.test((element as HTMLInputElement).type);
  return CONTROL_TAG.test(localName) || CONTROL_ROLE.test(element.getAttribute?.('role') ?? '');
}

function nameOf(control: Element): string {
  const attribute = (name: string): string => control.getAttribute(name) ?? '';
  const labels = attribute('aria-labelledby')
    .split(' ')
    .map((id) => (id && document.getElementById(id)?.textContent) ?? '');
  const own = control.localName === 'input' ? attribute('value') || attribute('alt') : textOf(control);
  return labels.join(' ').trim() || attribute('aria-label') || own.trim() || attribute('title');
}

/** Unlike innerText, it needs no layout, and leaves out icons and the capitals that a style sheet makes. */
function textOf(node: Node): string {
  if (node.nodeType === node.TEXT_NODE) return node.nodeValue ?? '';
  if (node.nodeType !== node.ELEMENT_NODE) return '';
  const element = node as Element;
  const { display, fontFamily } = getComputedStyle(element);
  // An icon font draws a picture for a word such as "delete_forever".
  if (
    element.getAttribute('aria-hidden') === 'true' ||
    display === 'none' ||
    /^"?material (icons|symbols)/i.test(fontFamily)
  )
    return '';
  const text = element.getAttribute('alt') ?? arrayOf(node.childNodes).map(textOf).join('');
  return display === 'inline' ? text : ` ${text} `;
}
