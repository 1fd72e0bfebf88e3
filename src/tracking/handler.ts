import { nextMoment } from './order';
import type { TrackedPromise } from './tracked-promise';

/** One run of a rejection handler. It counts as a catch until the failure is seen to come out of it. */
export class Handler {
  readonly startedAt = nextMoment();

  constructor(
    /** The rejected promise that it subscribed to. */
    readonly source: TrackedPromise,
    /** False from the start for the handler of `finally`, which only watches a failure go by. */
    private isCatch: boolean,
  ) {
    if (isCatch) source.failure().countCatch(1);
  }

  passOn(): void {
    if (this.isCatch) this.source.failure().countCatch(-1);
    this.isCatch = false;
  }
}
