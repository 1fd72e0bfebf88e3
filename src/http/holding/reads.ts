// Which reads must not be held: polls, and those whose answer the app no longer wants.
import { remember } from '../../support/recall';
import type { Call } from '../call/call';

/** A read that begins within so many milliseconds of the end of another of its path is a poll. */
const POLLING_TIME = 2000;

type OpenReads = Map<Call, () => void>;

export class Reads {
  /** Both are by path. */
  private readonly open = new Map<string, OpenReads>();
  private readonly ended = new Map<string, number>();

  constructor(private readonly now: () => number) {}

  /** As it begins. */
  isPoll(call: Call): boolean {
    const time = this.ended.get(call.target().path) ?? -Infinity;
    return !call.press && this.now() - time <= POLLING_TIME;
  }

  /** For each read that the app makes. It takes the place of the earlier ones of its path. */
  add(call: Call, onStale: () => void): void {
    const { open, ended, now } = this;
    const { path } = call.target();
    const reads = open.get(path) ?? new Map<Call, () => void>();
    outdate(reads);
    reads.set(call, onStale);
    open.set(path, reads);
    call.addFollower({
      callEnded() {
        reads.delete(call);
        if (!open.get(path)?.size) open.delete(path);
        remember(ended, path, now());
      },
    });
  }

  outdateAll(): void {
    this.open.forEach(outdate);
  }
}

/** Reads that begin in one digest are for one view, whatever their paths. */
function outdate(reads: OpenReads): void {
  reads.forEach((onStale, call) => !call.isFresh() && reads.delete(call) && onStale());
}
