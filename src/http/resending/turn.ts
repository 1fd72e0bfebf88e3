// One write's place among those of its record: what it waits for, and whether a later one has made it pointless.
import { kindOf, type Response } from '../../errors/response';
import type { GivenUp } from '../../policy/decisions';
import { isSuccess, isUnsure } from '../../support/statuses';
import { ANSWERING_TIME, type Attempt, type Stage } from '../call/attempt';
import type { Follower } from '../call/call';
import type { Clock } from '../call/clock';
import {
  addWrite,
  findWrite,
  listNamesOf,
  overlap,
  type RecordName,
  removeWrite,
  type WriteIndex,
} from './write-index';

/**
 * - `waiting`: it may yet be sent, and so holds up the later writes;
 * - `busy`: the server has an attempt, or has only just answered it, which holds up all the others;
 * - `aside`: it holds up none, since an interceptor of the app's keeps it, or the server takes too long;
 * - `taken`: an interceptor keeps an answer that is a success, unless that interceptor refuses it;
 * - `gone`: it has ended.
 */
type State = 'waiting' | 'busy' | 'aside' | 'taken' | 'gone';

/** An answer keeps its write busy until it is known whether that has been saved. */
const STATES: Record<Stage, State | undefined> = {
  made: 'waiting',
  sent: 'busy',
  answered: 'busy',
  kept: 'aside',
  resting: 'waiting',
  over: undefined,
};

/** What the writes of one injector share. */
export interface WriteOrder {
  /** The writes that may yet be sent. */
  readonly open: WriteIndex<Turn>;
  readonly busy: WriteIndex<Turn>;
  readonly taken: WriteIndex<Turn>;
  readonly clock: Clock;
}

export function createWriteOrder(clock: Clock): WriteOrder {
  return { open: new Map(), busy: new Map(), taken: new Map(), clock };
}

export class Turn implements Follower {
  readonly listNames: string[];
  private state: State = 'waiting';
  private latest: Attempt | undefined = undefined;
  /** When the attempt that the server has will count as one that has timed out, and so hold up no others. */
  deadline = Infinity;
  /** Whether an attempt has got no verdict from the server, and whether that still matters. */
  private mayBeSaved = false;
  private ending: 'ended' | 'discarded' | undefined = undefined;
  private watchers: Set<() => void> | undefined = undefined;

  /** `place` is greater for a write that the app has made later. `isUndone` says that a later one may be saved. */
  constructor(
    private readonly order: WriteOrder,
    readonly place: number,
    readonly record: RecordName,
    public isUndone = false,
  ) {
    this.listNames = listNamesOf(record);
    if (!isUndone) addWrite(order.open, this);
  }

  isOutdated(): boolean {
    const undoes = ({ place, record }: Turn): boolean => place > this.place && overlap(record, this.record);
    return this.isUndone || !!findWrite(this.order.taken, this, Infinity, undoes);
  }

  /**
   * What it has to wait for. That is the nearest write, so that one which ends wakes one other and not all.
   * One that `isUrgent` waits only for what the server has.
   */
  blocker(isUrgent: boolean): Turn | undefined {
    const { open, busy, clock } = this.order;
    for (;;) {
      const blocker =
        (!isUrgent &&
          findWrite(open, this, this.place, ({ state }) => state === 'waiting' || state === 'busy')) ||
        // It is busy itself if a decorator of `$http` sends one attempt twice.
        findWrite(busy, this, Infinity, (other) => other !== this);
      if (!blocker || blocker.deadline > clock.now()) return blocker;
      blocker.timeOut();
    }
  }

  /** Calls back when it may have stopped holding up others. Returns a function that drops the callback. */
  watch(callback: () => void): () => void {
    const watchers = (this.watchers ??= new Set());
    const cancelTimer = this.deadline < Infinity && this.order.clock.startTimer(this.deadline, callback);
    watchers.add(callback);
    return () => {
      watchers.delete(callback);
      if (cancelTimer) cancelTimer();
    };
  }

  /** Makes those that wait for it ask again. */
  wake(): void {
    const { watchers } = this;
    this.watchers = undefined;
    watchers?.forEach((callback) => callback());
  }

  attemptMoved(attempt: Attempt): void {
    const { stage, status } = attempt;
    if (stage !== 'resting' && stage !== 'over') this.latest = attempt;
    if (attempt === this.latest)
      this.deadline = stage === 'sent' ? this.order.clock.now() + ANSWERING_TIME : Infinity;
    this.mayBeSaved ||= isUnsure(status);

    if (this.ending) this.leave();
    else this.move(stage === 'kept' && isSuccess(status) ? 'taken' : (STATES[stage] ?? this.state));
  }

  callEnded(hasSucceeded: boolean, response: Response | undefined, givenUp: GivenUp | undefined): void {
    const { stage, status } = this.latest ?? {};
    // The server may well have taken a write whose answer is unreadable, or has made an interceptor throw.
    const wasTaken = response ? kindOf(response) === 'parse' : isSuccess(status);
    this.ending = givenUp === 'discarded' ? givenUp : 'ended';
    if (hasSucceeded || wasTaken || this.mayBeSaved || stage === 'sent') this.outdateEarlier();
    this.leave();
  }

  private timeOut(): void {
    this.outdateEarlier();
    this.move('aside');
  }

  /** The server has taken this write, or may have. The earlier ones would undo it. */
  private outdateEarlier(): void {
    if (this.ending === 'discarded') return;
    const isUndone = ({ record }: Turn): boolean => overlap(record, this.record);
    for (let earlier; (earlier = findWrite(this.order.open, this, this.place, isUndone));) earlier.outdate();
  }

  private outdate(): void {
    this.isUndone = true;
    removeWrite(this.order.open, this);
    this.wake();
  }

  /** A call may end while the server still has its attempt. */
  private leave(): void {
    if (this.latest?.stage !== 'sent' || this.state !== 'busy') this.move('gone');
  }

  private move(state: State): void {
    const { open, busy, taken } = this.order;
    if (this.state === state || this.state === 'gone') return;
    if (this.state === 'busy') removeWrite(busy, this);
    if (state === 'busy') addWrite(busy, this);
    if (this.state === 'taken') removeWrite(taken, this);
    if (state === 'taken') addWrite(taken, this);
    if (state === 'gone') removeWrite(open, this);
    this.state = state;
    this.wake();
  }
}
