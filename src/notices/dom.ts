// Just enough to draw with. Everything is text, and an element that stays is left alone, so that it keeps the focus.
import { arrayOf, includes } from '../support/values';

export function element(tag: string, className = '', children: Element[] = []): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  setChildren(made, children);
  return made;
}

/** One that sends or discards has the class `acts`. */
export function button(className: string, onClick: () => void): HTMLElement {
  const made = element('button', className);
  // The second click of a double click may land on a button that has only just come under the pointer.
  made.addEventListener('click', ({ detail }) => (detail < 2 || !made.matches('.acts')) && onClick());
  // A click must not take the focus from the form that the user is filling in.
  made.addEventListener('mousedown', (event) => event.preventDefault());
  return made;
}

/** What changes by itself must not be read out each time. */
export function quietLine(): HTMLElement {
  const line = element('p', 'quiet');
  line.setAttribute('aria-live', 'off');
  return line;
}

/** A screen reader would read an equal text out again. An element with no text is hidden. */
export function setText(target: HTMLElement, text = ''): void {
  if (target.textContent !== text) target.textContent = text;
  target.hidden = !text;
}

export function setChildren(parent: Element, children: Element[]): void {
  arrayOf(parent.children).forEach((child) => includes(children, child) || parent.removeChild(child));
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}
