// Whose turn it is among the writes of one record, and which of them a later one has made pointless.
import { listNamesOf, type RecordName, WriteIndex } from './write-index';

export type { RecordName };

/**
 * - `waiting`: it may yet be sent, and so holds up the later writes;
 * - `busy`: the server has an attempt, or has only just answered it, which holds up all the others;
 * - `aside`: an interceptor of the app's keeps it, perhaps until another call ends, so it holds up none;
 * - `taken`: the same, with an answer that is a success unless an interceptor refuses it;
 * - `gone`: it has ended.
 */
export type WriteState = 'waiting' | 'busy' | 'aside' | 'taken' | 'gone';

export interface Write {
  /** Greater for a write that the app has made later. */
  readonly place: number;
  readonly record: RecordName;
  readonly listNames: string[];
  state: WriteState;
  /** A later write has been saved, or may have been. */
  isOutdated: boolean;
  /** Each is called when this write may have stopped holding up another. */
  watchers?: Set<() => void>;
}

export class WriteOrder {
  /** The writes that may yet be sent. */
  private readonly line = new WriteIndex<Write>();
  private readonly busy = new WriteIndex<Write>();
  private readonly taken = new WriteIndex<Write>();

  add(place: number, record: RecordName, isOutdated = false): Write {
    const write: Write = { place, record, listNames: listNamesOf(record), state: 'waiting', isOutdated };
    if (!isOutdated) this.line.add(write);
    return write;
  }

  move(write: Write, state: WriteState): void {
    if (write.state === state || write.state === 'gone') return;
    if (write.state === 'busy') this.busy.remove(write);
    if (state === 'busy') this.busy.add(write);
    if (write.state === 'taken') this.taken.remove(write);
    if (state === 'taken') this.taken.add(write);
    if (state === 'gone') this.line.remove(write);
    write.state = state;
    if (state !== 'busy') wake(write);
  }

  /** The server has taken this write, or may have. The earlier ones would undo it. */
  noteSaved(write: Write): void {
    for (let earlier; (earlier = this.line.findEarlier(write, () => true));) {
      earlier.isOutdated = true;
      this.line.remove(earlier);
      wake(earlier);
    }
  }

  isOutdated(write: Write): boolean {
    return write.isOutdated || !!this.taken.find(write, ({ place }) => place > write.place);
  }

  /** What a waiting write waits for. It is the nearest, so that a write that ends wakes one other and not the whole line. */
  blockerOf(write: Write): Write | undefined {
    return (
      this.line.findEarlier(write, ({ state }) => state === 'waiting' || state === 'busy') ??
      // It is busy itself if a decorator of `$http` sends one attempt twice.
      this.busy.find(write, (other) => other !== write)
    );
  }

  /** Calls back when a write may have stopped holding up others. Returns a function that drops the callback. */
  watch(blocker: Write, callback: () => void): () => void {
    const watchers = (blocker.watchers ??= new Set());
    watchers.add(callback);
    return () => watchers.delete(callback);
  }
}

function wake(write: Write): void {
  const { watchers } = write;
  write.watchers = undefined;
  watchers?.forEach((callback) => callback());
}
