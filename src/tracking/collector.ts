import type { auto } from 'angular';
import { afterDigest } from '../angular/digest';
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
export interface Collector {
  addRejected(promise: TrackedPromise): void;
  addCatch(caught: Catch): void;
}

export function createCollector(
  $injector: auto.IInjectorService,
  scheduler: Scheduler,
  listener: CollectorListener,
): Collector {
  const rejected: TrackedPromise[] = [];
  const catches: Catch[] = [];
  let flushes: 'never' | 'after some digest' | 'when idle' = 'never';

  function flushWhenIdle(): void {
    scheduler.noteActivity();
    if (flushes === 'when idle') return;
    flushes = 'when idle';
    scheduler.whenIdle(flush);
  }

  /** By then there may be a listener. This starts neither a digest nor a timer. */
  function flushAfterSomeDigest(): void {
    if (flushes !== 'never') return;
    flushes = 'after some digest';
    afterDigest($injector.get('$rootScope'), () => flushes === 'after some digest' && flush());
  }

  function flush(): void {
    const looseEnds: Branch[] = [];
    flushes = 'never';
    for (const promise of rejected.splice(0)) {
      settleLineage(promise);
      if (!promise.isLooseEnd()) continue;
      promise.subscribers = 'none in time';
      looseEnds.push(promise);
    }
    if (looseEnds.length || catches.length) listener.idle(looseEnds, catches.splice(0));
  }

  return {
    addRejected(promise) {
      if (promise.isLooseEnd()) listener.rejectedAlone(promise);
      const isUnderWay = flushes === 'when idle' || promise.source || promise.giver;
      // Cancelling a timer, for one, must not start a digest that AngularJS would not start.
      if (!isUnderWay && !(promise.isLooseEnd() && listener.isOfInterest(promise))) return;
      rejected.push(promise);
      if (isUnderWay || listener.isWorthDigest(promise)) flushWhenIdle();
      else flushAfterSomeDigest();
    },
    addCatch(caught) {
      catches.push(caught);
      flushWhenIdle();
    },
  };
}
