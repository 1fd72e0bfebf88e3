// A text is the toast of `onUnhandled` if it appears while that handler and its digest run. If nothing does, the
// toast is the next thing to appear. And until the toast's own words have been seen, a text that has them is too.
import { plain } from '../../http/page/messages';
import { messageAround } from './names';
import { textNodesIn } from './snapshot';

const TOAST_LIMIT = 20;

/** After so many milliseconds, a toast that has not come is known only by its words. */
const DRAWING_TIME = 1000;

interface AwaitedToast {
  readonly words: string;
  readonly elapsed: () => number;
  hasDrawn: boolean;
}

export class OwnToasts {
  /** With the text that each had, since the app may write in the same box later. */
  private readonly own = new WeakMap<Text, string>();
  private awaited: AwaitedToast[] = [];
  /** Whose code has run since the last look, if that is known. */
  private turn: 'app' | 'toast' | undefined = undefined;

  has(node: Text): boolean {
    return this.own.get(node) === node.data;
  }

  noteAppsTurn(): void {
    this.turn ??= 'app';
  }

  noteToast(message: string, elapsed: () => number): void {
    this.turn = 'toast';
    this.awaited = [...this.awaited, { words: plain(message), elapsed, hasDrawn: false }].slice(-TOAST_LIMIT);
  }

  /** `fresh` is what has appeared since the last look. */
  sort(fresh: Text[]): void {
    const { turn, awaited } = this;
    this.turn = undefined;
    if (turn === 'app') return fresh.forEach((node) => this.own.delete(node));

    const unknown = fresh.filter((node) => !this.has(node));
    const quoting = ({ words }: AwaitedToast): Text[] =>
      unknown.filter(({ data }) => plain(data).includes(words));
    const found = awaited.flatMap(quoting);
    const isDrawing = awaited.some(({ hasDrawn, elapsed }) => !hasDrawn && elapsed() < DRAWING_TIME);
    const takesAll = turn === 'toast' || (isDrawing && !found.length);

    (takesAll ? unknown : withTitles(found, unknown)).forEach((node) => this.own.set(node, node.data));
    this.awaited = awaited.filter((toast) => !quoting(toast).length);
    if (takesAll && unknown.length) this.awaited.forEach((toast) => (toast.hasDrawn = true));
  }
}

/** A toast may have a title and a button beside its words. */
function withTitles(found: Text[], fresh: Text[]): Text[] {
  const inSameBox = new Set(found.flatMap((node) => [...textNodesIn(messageAround(node))]));
  return fresh.filter((node) => inSameBox.has(node));
}
