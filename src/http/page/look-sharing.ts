// If each of a thousand failures read each of a thousand messages, the page would freeze.
import { SHOWING_TIME } from '../../policy/reporting/waiting';
import type { Look } from './look';

/** A look at no more messages than this is never shared, since a shared look may be out of date. */
const FEW_MESSAGES = 40;
/** So many other looks may be taken within the time that one failure waits. */
const LOOK_LIMIT = 5;

export class LookSharing {
  private latest: Look | undefined = undefined;
  private sincePeriod = (): number => Infinity;
  private looksLeft = 0;

  constructor(private readonly startStopwatch: () => () => number) {}

  /** The latest look if that has to do. It is younger than any failure whose wait is over. */
  shared(): Look | undefined {
    const { latest } = this;
    if (!latest) return undefined;
    if (this.sincePeriod() >= SHOWING_TIME) {
      // A flood that goes on gets one look for each period.
      this.looksLeft = this.looksLeft < 0 && this.sincePeriod() < 3 * SHOWING_TIME ? 1 : LOOK_LIMIT;
      this.sincePeriod = this.startStopwatch();
    }
    return --this.looksLeft < 0 ? latest : undefined;
  }

  offer(look: Look): void {
    this.latest = look.cost > FEW_MESSAGES ? look : undefined;
  }
}
