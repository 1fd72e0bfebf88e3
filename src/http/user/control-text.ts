// What the button or link that the user has pressed is called, and what it is about.
import { clipWords, MESSAGE_LIMIT } from '../../support/text';
import { arrayOf, probe } from '../../support/values';

const CONTROL_TAG = /^(a|button)$/;
const CONTROL_ROLE = /^(button|link|menuitem)$/;
const BUTTON_TYPE = /^(button|submit|image)$/;

const ROW = 'tr,li,[role=row],[ng-repeat],[data-ng-repeat]';
const DIALOG = 'dialog,[role*=dialog],.modal';
/** An item of a row's menu is about that row. */
const MENU = '[role=menu],.dropdown-menu';
const NOT_ABOUT_IT = `button,.btn,[role=button],select,textarea,details:not([open]),${MENU}`;

/** For a click or a submit. */
export function controlOf(event: Event): Element | undefined {
  const start = event.type === 'submit' ? (event as SubmitEvent).submitter : event.target;
  let control = start as Element | null | undefined;
  while (control && !isControl(control)) control = control.parentElement;
  return control ?? undefined;
}

/** Much as a screen reader would say it. */
export function nameOf(control: Element): string | undefined {
  const attribute = (name: string): string => control.getAttribute(name) ?? '';
  const labels = attribute('aria-labelledby')
    .split(' ')
    .map((id) => (id && document.getElementById(id)?.textContent) ?? '');
  const own = control.localName === 'input' ? attribute('value') || attribute('alt') : textOf(control);
  const name = clipWords(
    labels.join(' ').trim() || attribute('aria-label') || own.trim() || attribute('title'),
  );
  // A sign such as "×" names nothing.
  return name.length > 1 ? name : undefined;
}

/** The start of the text of its row, dialog or form. */
export function textAround(control: Element): string | undefined {
  return probe(() => textOfNearest(`${ROW},form,${DIALOG}`, control));
}

export function isInDialog(target: EventTarget | null): boolean {
  return !!probe(() => (target as Element).closest(DIALOG));
}

/** Gives the text of the row that has opened the dialog of a button. */
export type Opener = (button: Element) => string | undefined;

/** For a control that may open a dialog. A button with a row of its own is not about this one, nor is a row that has changed. */
export function openerAt(control: Element): Opener {
  const textOfRow = (): unknown => probe(() => nearest(ROW, control)!.textContent);
  const earlier = textOfRow();
  return (button) =>
    isInDialog(button) && !nearest(ROW, button) && textOfRow() === earlier
      ? textOfNearest(ROW, control)
      : undefined;
}

function nearest(selector: string, control: Element): Element | null {
  return (control.closest(MENU) ?? control).closest(selector);
}

function textOfNearest(selector: string, control: Element): string | undefined {
  const around = nearest(selector, control);
  const isLeftOut = (each: Element): boolean =>
    each === control || each.matches(NOT_ABOUT_IT) || isMasked(each);
  return around ? textOf(around, isLeftOut).trim() : undefined;
}

function isMasked(element: Element): boolean {
  const style = getComputedStyle(element);
  return (
    style.visibility === 'hidden' ||
    /disc|circle|square/.test(style.getPropertyValue('-webkit-text-security'))
  );
}

function isControl(element: Element): boolean {
  const { localName } = element;
  if (localName === 'input') return BUTTON_TYPE.test((element as HTMLInputElement).type);
  return CONTROL_TAG.test(localName) || CONTROL_ROLE.test(element.getAttribute?.('role') ?? '');
}

/** Unlike innerText, it needs no layout, and leaves out icons and the capitals that a style sheet makes. */
function textOf(node: Node, isLeftOut?: (element: Element) => boolean): string {
  if (node.nodeType === node.TEXT_NODE) return (node.nodeValue ?? '').replace(/\s+/g, ' ');
  const element = node as Element;
  if (node.nodeType !== node.ELEMENT_NODE || isLeftOut?.(element)) return '';
  const { display, fontFamily } = getComputedStyle(element);
  // An icon font draws a picture for a word such as "delete_forever".
  if (
    element.getAttribute('aria-hidden') === 'true' ||
    display === 'none' ||
    /^"?material (icons|symbols)/i.test(fontFamily)
  )
    return '';
  const text =
    element.getAttribute('alt') ??
    arrayOf(node.childNodes).reduce(
      (start, child) => (start.length < MESSAGE_LIMIT ? start + textOf(child, isLeftOut) : start),
      '',
    );
  return display === 'inline' ? text : ` ${text} `;
}
