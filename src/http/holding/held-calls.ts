// The list of the held calls, and what can be asked of it.
import { isIdempotent } from '../../support/methods';
import { addressOf } from '../call/target';
import { isSameRecord } from '../resending/write-index';
import type { Entry } from './entry';
import type { Stage } from './state';

const CALL_LIMIT = 1000;
/** For all bodies together, in characters and bytes. They take about three times that in memory. */
const SIZE_LIMIT = 20e6;

export interface HeldCalls {
  /** Oldest first. The list is replaced at each change, so that it can be changed during a loop. */
  list(): Entry[];
  /** Brings the list in step with an entry's state. Returns false if it was so already. */
  file(entry: Entry): boolean;
  isFull(): boolean;
  /** An earlier write of the same record, perhaps in a certain stage. One that is overdue has been passed. */
  aheadOf(entry: Entry, stage?: Stage): Entry | undefined;
  /** The other writes that the server would do once more for this POST or PATCH. */
  twinsOf(entry: Entry): Entry[];
}

export function createHeldCalls(): HeldCalls {
  const members = new Set<Entry>();
  let entries: Entry[] = [];
  let size = 0;

  return {
    list: () => entries,
    file(entry) {
      const isHeld = entry.isHeld();
      if (isHeld === members.has(entry)) return false;
      members[isHeld ? 'add' : 'delete'](entry);
      size += isHeld ? entry.body().size : -entry.body().size;
      const earlier = entries.filter(({ place }) => place < entry.place);
      entries = earlier.concat(isHeld ? entry : [], entries.slice(earlier.length + (isHeld ? 0 : 1)));
      return true;
    },
    isFull: () => entries.length >= CALL_LIMIT || size >= SIZE_LIMIT,
    aheadOf({ place, turn }, stage) {
      const isAhead = (other: Entry): boolean =>
        other.place < place &&
        (stage ? other.state.stage === stage : other.state.stage !== 'overdue') &&
        !other.isWithApp() &&
        !!other.turn &&
        isSameRecord(other.turn.record, turn!.record);
      return turn && entries.filter(isAhead)[0];
    },
    twinsOf(entry) {
      const { call } = entry;
      if (!entries.length || isIdempotent(call.method)) return [];
      const address = addressOf(call.target());
      return entries.filter(
        (other) =>
          other !== entry &&
          !other.isWithApp() &&
          other.call.method === call.method &&
          addressOf(other.call.target()) === address &&
          other.body().text === entry.body().text &&
          !other.resending.allowsRetry(other.error!),
      );
    },
  };
}
