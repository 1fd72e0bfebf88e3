// A text is the toast of `onUnhandled` if it appears while that handler and its digest run. If nothing does, the
// toast is the next thing to appear. And until the toast's own words have been seen, a text that has them is too.
// Each toast is awaited by itself, since those of calls that fail together may be drawn one by one.
import { plain } from '../../http/page/messages';
import { messageAround, namesOf, saysError, saysMessage } from './names';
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

  /** For when no look has ended it, as during a retry or in a flood of failures. */
  endAppsTurn(): void {
    if (this.turn === 'app') this.turn = undefined;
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
    const ours = new Set(this.findAmong(fresh));
    fresh.forEach((node) => this.owners.set(node, { text: node.data, isToast: ours.has(node) }));
    this.turn = undefined;
  }

  private findAmong(fresh: Text[]): Text[] {
    const { turn } = this;
    const undrawn = this.awaited.filter(({ hasDrawn, elapsed }) => !hasDrawn && elapsed() < DRAWING_TIME);
    const quoting = (toasts: AwaitedToast[]): Text[] =>
      fresh.filter(({ data }) => toasts.some(({ words }) => plain(data).includes(words)));
    // The digest of another call's answer may draw a toast too. It stays awaited, as this may be the app's text.
    if (turn === 'app') return withTitles(quoting(undrawn), fresh);

    const found = quoting(this.awaited);
    const takesAll = turn === 'toast' || (undrawn.length > 0 && !found.length);
    found.forEach((node) => this.strikeOff(node));
    if (takesAll && !found.length)
      undrawn.slice(0, messageCountOf(fresh)).forEach((toast) => (toast.hasDrawn = true));
    return takesAll ? fresh : withTitles(found, fresh);
  }

  /** One text is one toast, however many have its words. */
  private strikeOff({ data }: Text): void {
    const seen = this.awaited.find(({ words }) => plain(data).includes(words));
    this.awaited = this.awaited.filter((toast) => toast !== seen);
  }
}

/** Other texts may appear meanwhile, as when a view stops loading. Only those named like a message count. */
function messageCountOf(texts: Text[]): number {
  const boxes = [...new Set(texts.map(messageAround))];
  return boxes.filter((box) => namesOf(box).some((name) => saysError(name) || saysMessage(name))).length;
}

/** A toast may have a title and a button beside its words. */
function withTitles(found: Text[], fresh: Text[]): Text[] {
  const inSameBox = new Set(found.flatMap((node) => [...textNodesIn(messageAround(node))]));
  return fresh.filter((node) => inSameBox.has(node));
}
