// Just enough to draw with. Everything is text, and an element that stays is left alone, so that it keeps the focus.
import { arrayOf, includes, isString, keysOf, listOf } from '../support/values';

/** What an element is to look like. */
export interface Shape {
  /** Its tag and its classes, as in `p.quiet`. */
  readonly selector: string;
  readonly content: Content;
  readonly attributes: Record<string, string>;
  /** For one of a list that changes. Any other is known by its place among its siblings. */
  key?: object;
  onClick?: () => void;
}

/** A text or children. A shape whose text is empty is left out. */
export type Content = string | (Shape | false | undefined)[] | undefined;

const childrenByKey = new WeakMap<Element, Map<unknown, HTMLElement>>();

export function shape(selector: string, content: Content, attributes: Shape['attributes'] = {}): Shape {
  return { selector, content, attributes };
}

export function keyed(key: object, made: Shape): Shape {
  made.key = key;
  return made;
}

/** One that sends or discards has the class `acts`. */
export function button(
  classes: string,
  text: Content,
  onClick: () => void,
  attributes?: Shape['attributes'],
): Shape {
  const made = shape(`button.${classes}`, text, attributes);
  made.onClick = onClick;
  return made;
}

/** Its sign is in the style sheet. */
export function signButton(sign: 'close' | 'fold', name: string, onClick: () => void): Shape {
  return button(sign, [], onClick, { 'aria-label': name });
}

/** What changes by itself must not be read out each time. */
export function unannounced(selector: string, text: Content): Shape {
  return shape(selector, text, { 'aria-live': 'off' });
}

export function draw(parent: HTMLElement, content: NonNullable<Content>): void {
  // A screen reader would read an equal text out again.
  if (isString(content)) return void (parent.textContent === content || (parent.textContent = content));
  const earlier = childrenByKey.get(parent);
  const present = new Map<unknown, HTMLElement>();
  content.forEach((child, index) => {
    if (!child || !child.content) return;
    const key = child.key ?? index;
    present.set(key, drawElement(child, earlier?.get(key)));
  });
  childrenByKey.set(parent, present);

  const children = listOf(present);
  arrayOf(parent.children).forEach((child) => includes(children, child) || child.remove());
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index]);
  });
}

function drawElement({ selector, content, attributes, onClick }: Shape, earlier?: HTMLElement): HTMLElement {
  const classes = selector.split('.');
  const element = earlier ?? document.createElement(classes[0]);
  element.className = classes.slice(1).join(' ');
  keysOf(attributes).forEach((name) => element.setAttribute(name, attributes[name]));
  if (onClick) {
    // The second click of a double click may land on a button that has only just come under the pointer.
    element.onclick = ({ detail }) => void ((detail < 2 || !includes(classes, 'acts')) && onClick());
    // A click must not take the focus from the form that the user is filling in.
    element.onmousedown = (event) => event.preventDefault();
  }
  draw(element, content!);
  return element;
}
