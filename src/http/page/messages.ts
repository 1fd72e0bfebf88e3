// Reads the messages that a user can see.

/** The text of each element that has some and is visible, in the form that `plain` gives. */
export type Messages = Map<Element, string>;

export function readMessages(selector: string): Messages {
  const messages: Messages = new Map();
  const elements = document.querySelectorAll<HTMLElement>(selector);
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index];
    // Most matches are empty, which is known without a layout.
    if (!element.textContent.trim() || !isVisible(element)) continue;
    // Unlike textContent, innerText leaves out hidden children. SVG has none.
    const text = plain(element.innerText ?? element.textContent);
    if (text) messages.set(element, text);
  }
  return messages;
}

/** A page may show a text in capitals, or break its lines. */
export function plain(text: string): string {
  return text.replace(/\s+/g, ' ').trim().toUpperCase();
}

function isVisible(element: Element): boolean {
  // Visibility is inherited, and opacity is not.
  if (!element.getClientRects().length || getComputedStyle(element).visibility !== 'visible') return false;
  for (let holder: Element | null = element; holder; holder = holder.parentElement)
    if (getComputedStyle(holder).opacity === '0') return false;
  return true;
}
