// Reading a large page is slow, and a flood of failures must leave it responsive.

/** The part of the time that may go to it. */
const SHARE = 0.2;
/** The milliseconds that can be saved up: enough for the few looks that one failure needs in a row. */
const SAVINGS_LIMIT = 100;

/** The time of `performance.now()`, without a global that the app may have taken. */
const now = (): number => document.createEvent('Event').timeStamp;

export class Budget {
  private savings = SAVINGS_LIMIT;
  private lastTime = now();

  /** Skips the work if nothing is left. */
  spendOn(work: () => void): void {
    const start = now();
    this.savings = Math.min(SAVINGS_LIMIT, this.savings + (start - this.lastTime) * SHARE);
    if (this.savings > 0) work();
    this.lastTime = now();
    this.savings -= this.lastTime - start;
  }
}
