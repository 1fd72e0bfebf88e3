import type { Branch } from './branch';
import type { Catch } from './catch';
import { settleLineage } from './lineage';
import type { Scheduler } from './schedulers';
import type { TrackedPromise } from './tracked-promise';

export interface CollectorListener {
  /** A promise has been rejected while it has no subscriber. It may yet be silenced, or made a side branch. */
  rejectedAlone(branch: Branch): void;
  /** False if this loose end will never be of interest. */
  isOfInterest(looseEnd: Branch): boolean;
  /** False if nobody could be told of it now, so that it is not worth a digest or a timer. */
  isWorthDigest(looseEnd: Branch): boolean;
  /**
   * The callbacks under way have all run. These rejected promises have no subscriber, in order of rejection,
   * and these catches have got a failure whose catches are watched.
   */
  idle(looseEnds: Branch[], catches: Catch[]): void;
}

/** Gathers what has happened to failures, until the scheduler says that all is idle. */
export class Collector {
  private rejected: TrackedPromise[] = [];
  private catches: Catch[] = [];
  private flushes: 'never' | 'after some digest' | 'when idle' = 'never';

  constructor(
    private readonly scheduler: Scheduler,
    private readonly listener: CollectorListener,
  ) {}

  addRejected(promise: TrackedPromise): void {
    const { listener } = this;
    if (promise.isLooseEnd()) listener.rejectedAlone(promise);
    const isUnderWay = this.flushes === 'when idle' || promise.hasLinks();
    // Cancelling a timer, for one, must not start a digest that AngularJS would not start.
    if (!isUnderWay && !(promise.isLooseEnd() && listener.isOfInterest(promise))) return;
    this.rejected.push(promise);
    if (isUnderWay || listener.isWorthDigest(promise)) this.flushWhenIdle();
    else this.flushAfterSomeDigest();
  }

  addCatch(caught: Catch): void {
    this.catches.push(caught);
    this.flushWhenIdle();
  }

  private flushWhenIdle(): void {
    this.scheduler.noteActivity();
    if (this.flushes === 'when idle') return;
    this.flushes = 'when idle';
    this.scheduler.whenIdle(() => this.flush());
  }

  /** By then there may be a listener. */
  private flushAfterSomeDigest(): void {
    if (this.flushes !== 'never') return;
    this.flushes = 'after some digest';
    this.scheduler.afterSomeDigest(() => {
      if (this.flushes === 'after some digest') this.flush();
    });
  }

  private flush(): void {
    const { rejected, catches } = this;
    const looseEnds: Branch[] = [];
    this.rejected = [];
    this.catches = [];
    this.flushes = 'never';

    for (const promise of rejected) {
      settleLineage(promise);
      if (!promise.isLooseEnd()) continue;
      promise.subscribers = 'none in time';
      looseEnds.push(promise);
    }
    if (looseEnds.length || catches.length) this.listener.idle(looseEnds, catches);
  }
}
