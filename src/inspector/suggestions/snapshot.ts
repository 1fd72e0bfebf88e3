// The texts that the page has at one moment.
import { withoutNumbers } from '../../http/page/news';

/** What the user has typed or may choose is no message. */
const NO_MESSAGE = 'textarea, select, [contenteditable]:not([contenteditable=false])';

/** That of `NodeFilter`. An old app may have a global of its own by that name, as by any of the browser's. */
const SHOW_TEXT = 4;

interface PageText {
  readonly text: string;
  readonly isOpaque: boolean;
}

export class Snapshot {
  /** Those that are laid out, whether or not they are in the viewport. They are without their digits. */
  private readonly texts = new Map<Text, PageText>();
  private readonly counts = new Map<string, number>();
  private readonly opaqueCounts = new Map<string, number>();

  constructor() {
    for (const node of textNodesIn(document.body ?? document.documentElement)) {
      const text = withoutNumbers(node.data).trim();
      const box = text && boxAround(node);
      if (!box || !box.checkVisibility({ visibilityProperty: true })) continue;
      const isOpaque = box.checkVisibility({ opacityProperty: true });
      this.texts.set(node, { text, isOpaque });
      increment(this.counts, text);
      if (isOpaque) increment(this.opaqueCounts, text);
    }
  }

  has(node: Text): boolean {
    return this.texts.has(node);
  }

  /** As for `shownIn`, a text is news if the page has it more often than before. So is one that has faded in. */
  newsSince(earlier: Snapshot): Text[] {
    const news: Text[] = [];
    this.texts.forEach(({ text, isOpaque }, node) => {
      const before = earlier.texts.get(node);
      const isSame = before?.text === text;
      const hasCome = !isSame && hasGrown(text, this.counts, earlier.counts);
      const hasFadedIn =
        isOpaque && !(isSame && before.isOpaque) && hasGrown(text, this.opaqueCounts, earlier.opaqueCounts);
      if ((hasCome || hasFadedIn) && node.parentElement?.closest(NO_MESSAGE) === null) news.push(node);
    });
    return news;
  }
}

export function* textNodesIn(root: Element): Generator<Text> {
  const walker = document.createTreeWalker(root, SHOW_TEXT);
  while (walker.nextNode()) yield walker.currentNode as Text;
}

/** An element with `display: contents` has no box, and so counts as invisible although its text shows. */
function boxAround(node: Node): Element | null {
  const parent = node.parentElement;
  if (!parent || parent.checkVisibility()) return parent;
  return getComputedStyle(parent).display === 'contents' ? boxAround(parent) : null;
}

function increment(counts: Map<string, number>, text: string): void {
  counts.set(text, (counts.get(text) ?? 0) + 1);
}

function hasGrown(text: string, now: Map<string, number>, before: Map<string, number>): boolean {
  return (now.get(text) ?? 0) > (before.get(text) ?? 0);
}
