import type { Scheduler } from './schedulers';
import type { Branch, TrackedPromise } from './tracked-promise';

export interface CollectorListener {
  /** False if this loose end is of no interest, so that it is not worth a digest or a timer. */
  matters(looseEnd: Branch): boolean;
  /** The callbacks under way have all run, and these promises have no subscriber. In order of rejection. */
  looseEnds(looseEnds: Branch[]): void;
}

/** Returns a function that gathers rejected promises, until the scheduler says that all is idle. */
export function createCollector(
  scheduler: Scheduler,
  listener: CollectorListener,
): (promise: TrackedPromise) => void {
  let rejected: TrackedPromise[] = [];

  function flush(): void {
    const looseEnds: Branch[] = [];
    for (const promise of rejected) {
      promise.cutLinks();
      if (!promise.isLooseEnd()) continue;
      promise.noteLooseEnd();
      looseEnds.push(promise);
    }
    rejected = [];
    if (looseEnds.length) listener.looseEnds(looseEnds);
  }

  // Cancelling a timer, for one, must not start a digest that AngularJS would not start.
  const needsFlush = (promise: TrackedPromise): boolean =>
    promise.hasLinks() || (promise.isLooseEnd() && listener.matters(promise));

  return (promise) => {
    if (!rejected.length && !needsFlush(promise)) return;
    scheduler.noteActivity();
    if (rejected.push(promise) === 1) scheduler.whenIdle(flush);
  };
}
