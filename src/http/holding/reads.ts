// Which reads must not be held: polls, and those whose answer the app no longer wants.
import { remember } from '../../support/recall';
import { ensure } from '../../support/values';
import type { Call } from '../call/call';

/** A read that begins within so many milliseconds of the end of another of its path is a poll. */
const POLLING_TIME = 2000;

type OpenReads = Map<Call, () => void>;

export interface Reads {
  /** As it begins. */
  isPoll(call: Call): boolean;
  /** For each read that the app makes. It takes the place of the earlier ones of its path. */
  add(call: Call, onStale: () => void): void;
  outdateAll(): void;
}

export function createReads(now: () => number): Reads {
  /** Both are by path. */
  const open = new Map<string, OpenReads>();
  const ended = new Map<string, number>();
  return {
    isPoll: (call) => !call.press && now() - (ended.get(call.target().path) ?? -Infinity) <= POLLING_TIME,
    add(call, onStale) {
      const { path } = call.target();
      const reads = ensure(open, path, () => new Map());
      outdate(reads);
      reads.set(call, onStale);
      call.addFollower({
        callEnded() {
          reads.delete(call);
          if (!open.get(path)?.size) open.delete(path);
          remember(ended, path, now());
        },
      });
    },
    outdateAll: () => open.forEach(outdate),
  };
}

/** Reads that begin in one digest are for one view, whatever their paths. */
function outdate(reads: OpenReads): void {
  reads.forEach((onStale, call) => !call.isFresh() && reads.delete(call) && onStale());
}
