// Tells the order of writes what happens to one call, and the call when it is its turn.
import { kindOf, type Response } from '../../errors/response';
import type { Attempt, Stage } from '../call/attempt';
import type { Follower } from '../call/call';
import { isSuccess, isUnsure } from '../call/statuses';
import type { Wait } from './loop';
import type { Write, WriteOrder, WriteState } from './write-order';

/** An answer keeps its write busy until it is known whether that has been saved. */
const STATES: Record<Stage, WriteState | undefined> = {
  made: 'waiting',
  sent: 'busy',
  answered: 'busy',
  kept: 'aside',
  resting: 'waiting',
  over: undefined,
};

export class Turn implements Follower {
  private latest: Attempt | undefined = undefined;
  /** An attempt has got no verdict from the server. */
  private mayBeSaved = false;
  private hasEnded = false;

  constructor(
    private readonly order: WriteOrder,
    readonly write: Write,
  ) {}

  isOutdated(): boolean {
    return this.order.isOutdated(this.write);
  }

  /** Gives nothing if the write may be sent now. */
  wait(): Wait | undefined {
    const blocker = this.order.blockerOf(this.write);
    return blocker && { why: 'turn', begin: (onOver) => this.order.watch(blocker, () => onOver(true)) };
  }

  attemptMoved(attempt: Attempt): void {
    const { order, write } = this;
    const { stage, status } = attempt;
    if (stage === 'made') this.latest = attempt;
    this.mayBeSaved ||= isUnsure(status);

    if (this.hasEnded) this.leave();
    else order.move(write, stage === 'kept' && isSuccess(status) ? 'taken' : (STATES[stage] ?? write.state));
  }

  callEnded(hasSucceeded: boolean, failure: Response | undefined): void {
    const { stage, status } = this.latest ?? {};
    // The server may well have taken a write whose answer is unreadable, or has made an interceptor throw.
    const wasTaken = failure ? kindOf(failure) === 'parse' : isSuccess(status);
    if (hasSucceeded || wasTaken || this.mayBeSaved || stage === 'sent') this.order.noteSaved(this.write);
    this.hasEnded = true;
    this.leave();
  }

  /** A call may end while the server still has its attempt. */
  private leave(): void {
    if (this.latest?.stage !== 'sent') this.order.move(this.write, 'gone');
  }
}
