// A message is news if the page has one of its lines more often than before, digits aside.
import type { Message } from './messages';

export type NewsFinder = (messages: Message[]) => Message[];

/** The app may keep a response, and with it the finder, so that holds no element. */
export function compareWith(earlier: Message[]): NewsFinder {
  const earlierCounts = countLines(earlier);
  const earlierTexts = new WeakMap<Element, string>();
  earlier.forEach(({ element, text }) => earlierTexts.set(element, withoutNumbers(text)));

  return (messages) => {
    const counts = countLines(messages);
    const hasGrown = (line: string): boolean => (counts.get(line) ?? 0) > (earlierCounts.get(line) ?? 0);
    // Of two elements with one text, the news is the one that did not have it.
    return messages.filter(
      ({ element, text, lines }) =>
        earlierTexts.get(element) !== withoutNumbers(text) && lines.map(withoutNumbers).some(hasGrown),
    );
  };
}

/** A countdown is no news. */
export function withoutNumbers(text: string): string {
  return text.replace(/[\d.,]/g, '');
}

/** By the line, so that a list is no news when it loses a row, or is sorted. */
function countLines(messages: Message[]): Map<string, number> {
  const counts = new Map<string, number>();
  messages.forEach(({ lines }) =>
    lines.map(withoutNumbers).forEach((line) => counts.set(line, (counts.get(line) ?? 0) + 1)),
  );
  return counts;
}
