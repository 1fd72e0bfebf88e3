// Reads the messages that the page has, whether or not the user can see them just now.
import { isLaidOut } from './visibility';

export interface Message {
  readonly element: HTMLElement;
  /** In the form that `plain` gives, as the lines are. */
  readonly text: string;
  readonly lines: string[];
}

export function readMessages(elements: ArrayLike<HTMLElement>): Message[] {
  const messages: Message[] = [];
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index];
    // Most matches are empty, which is known without a layout.
    if (!element.textContent.trim() || !isLaidOut(element)) continue;
    // Unlike textContent, innerText leaves out what is hidden. SVG has none.
    const lines = (element.innerText ?? element.textContent).split('\n').map(plain).filter(Boolean);
    if (lines.length) messages.push({ element, text: lines.join(' '), lines });
  }
  return messages;
}

/** A page may show a text in capitals, or break its lines. */
export function plain(text: string): string {
  return text.replace(/\s+/g, ' ').trim().toUpperCase();
}
