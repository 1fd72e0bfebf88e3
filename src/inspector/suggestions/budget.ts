/** Of each second, so many milliseconds may go to reading the page. A flood of failures must leave it responsive. */
const ALLOWANCE = 200;
const PERIOD = 1000;

export class Budget {
  private periodStart = -Infinity;
  private spent = 0;

  /** Skips the work if the allowance is used up. */
  spendOn(work: () => void): void {
    const start = performance.now();
    if (start - this.periodStart >= PERIOD) {
      this.periodStart = start;
      this.spent = 0;
    }
    if (this.spent >= ALLOWANCE) return;
    work();
    this.spent += performance.now() - start;
  }
}
