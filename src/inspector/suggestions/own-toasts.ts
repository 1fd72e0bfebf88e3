// A text is the toast of `onUnhandled` if it appears while that handler and its digest run. If nothing does, the
// toast is the next thing to appear. And until the toast's own words have been seen, a text that has them is too.
import { plain } from '../../http/page/messages';
import { messageAround } from './names';
import { type Snapshot, textNodesIn } from './snapshot';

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
  private readonly owners = new WeakMap<Text, { text: string; isToast: boolean }>();
  private awaited: AwaitedToast[] = [];
  /** Whose code has run since the last look, if that is known. */
  private turn: 'app' | 'toast' | undefined = undefined;

  has(node: Text): boolean {
    const owner = this.owners.get(node);
    return owner?.text === node.data && owner.isToast;
  }

  noteAppsTurn(): void {
    this.turn ??= 'app';
  }

  noteToast(message: string, elapsed: () => number): void {
    this.turn = 'toast';
    this.awaited = [...this.awaited, { words: plain(message), elapsed, hasDrawn: false }].slice(-TOAST_LIMIT);
  }

  /** Settles whose the texts are that have appeared between two looks. */
  sort(before: Snapshot, now: Snapshot): void {
    // One that has only faded in stays with the party that drew it.
    const isSettled = (node: Text): boolean => before.has(node) && this.owners.get(node)?.text === node.data;
    const fresh = now.newsSince(before).filter((node) => !isSettled(node));
    const ours = new Set(this.turn === 'app' ? [] : this.findAmong(fresh));
    fresh.forEach((node) => this.owners.set(node, { text: node.data, isToast: ours.has(node) }));
    this.turn = undefined;
  }

  private findAmong(fresh: Text[]): Text[] {
    const { turn, awaited } = this;
    const quoting = ({ words }: AwaitedToast): Text[] =>
      fresh.filter(({ data }) => plain(data).includes(words));
    const found = awaited.flatMap(quoting);
    const isDrawing = awaited.some(({ hasDrawn, elapsed }) => !hasDrawn && elapsed() < DRAWING_TIME);
    const takesAll = turn === 'toast' || (isDrawing && !found.length);

    this.awaited = awaited.filter((toast) => !quoting(toast).length);
    if (takesAll && fresh.length) this.awaited.forEach((toast) => (toast.hasDrawn = true));
    return takesAll ? fresh : withTitles(found, fresh);
  }
}

/** A toast may have a title and a button beside its words. */
function withTitles(found: Text[], fresh: Text[]): Text[] {
  const inSameBox = new Set(found.flatMap((node) => [...textNodesIn(messageAround(node))]));
  return fresh.filter((node) => inSameBox.has(node));
}
