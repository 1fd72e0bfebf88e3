// Decides when failures take the four steps, and gives their scope changes a digest.
import { afterDigest, hasQueuedWork, isDigesting } from '../angular/digest';
import { startQuietTimer } from '../angular/timers';
import type { Branch, Catch } from '../tracking';
import { isStartedByReport, startWork } from './loop-guard';
import { remember } from './records';
import { type Report, reportsFor } from './reports';
import type { Runtime } from './runtime';
import { errorOf, hasAudience, isDropped, tellApp } from './steps';

/** A watcher that rejects each time it runs would otherwise make digests and reports alternate forever. */
const DIGEST_LIMIT = 10;

export class Reporter {
  /** How many reports, each with a digest of its own, led to the digest that is running. */
  private digestsInARow = 0;
  private readonly reportedPromises = new WeakMap<object, boolean>();

  constructor(private readonly runtime: Runtime) {}

  reportAfterGrace(looseEnds: Branch[], catches: Catch[]): void {
    const { $injector, settings } = this.runtime;
    const { digestsInARow } = this;
    const reports = reportsFor(looseEnds, catches);
    if (!reports.length) return;
    const isWorthWaiting = reports.some((report) => hasAudience(this.runtime, report));
    if (settings.grace === false || !isWorthWaiting) return void this.report(reports);

    const whenOver = (): void => {
      const $rootScope = $injector.get('$rootScope');
      // A handler that came during the grace period may not have run yet.
      if (hasQueuedWork($rootScope)) $rootScope.$digest();
      this.report(reportsFor(looseEnds, catches), digestsInARow);
    };
    startQuietTimer($injector, whenOver, settings.grace);
  }

  /** Runs a callback once the failures of the running digest have taken the steps. */
  afterReports(callback: () => void): void {
    const { $injector, settings } = this.runtime;
    const $rootScope = $injector.get('$rootScope');
    const { grace } = settings;
    const afterGrace = grace === false ? callback : () => startQuietTimer($injector, callback, grace);
    // Twice, to come after whatever the rest of this digest asks for.
    afterDigest($rootScope, () => afterDigest($rootScope, afterGrace));
  }

  /** Returns true if each failure was dropped on purpose, taken or logged. */
  report(reports: Report[], digestsInARow = this.digestsInARow): boolean {
    const { runtime } = this;
    let takenCount = 0;

    function noteTaken({ failure }: Report): void {
      remember(failure, { isTaken: true });
      takenCount++;
    }

    function tell(report: Report): void {
      if (startWork(runtime.$injector, 'report', report.context, () => tellApp(runtime, report)))
        noteTaken(report);
    }

    runtime.log.holdThrowsDuring(() => {
      const due: Report[] = [];
      reports.forEach((report) => {
        if (this.endsAtFirstStep(report)) noteTaken(report);
        else if (hasAudience(runtime, report)) due.push(report);
      });
      if (due.length) this.inDigest(digestsInARow, () => due.forEach(tell));
    });
    return takenCount === reports.length;
  }

  announceIfReported(promise: Report['promise'], reason: unknown): void {
    const { $injector, lateListeners } = this.runtime;
    if (!this.reportedPromises.delete(promise)) return;
    startWork($injector, 'report', undefined, () => lateListeners.announce({ reason, promise }));
  }

  private endsAtFirstStep(report: Report): boolean {
    const { runtime } = this;
    const { failure, call, context } = report;
    if (isDropped(runtime, report)) return true;
    // A caught call is reported once, even if the catch lets it go later.
    remember(failure, {
      isReported: true,
      isClosed: !!call?.reportsIfCaught && failure?.hasCatch('ordinary'),
    });

    // Reporting caused this failure, so reporting it could cause the next.
    if (isStartedByReport(context) || call?.closesLoop) {
      runtime.log.writeToConsole(errorOf(report), context);
      return true;
    }
    this.reportedPromises.set(report.promise, true);
    return false;
  }

  private inDigest(digestsInARow: number, work: () => void): void {
    const $rootScope = this.runtime.$injector.get('$rootScope');
    const outer = this.digestsInARow;
    this.digestsInARow = digestsInARow + 1;
    try {
      if (digestsInARow < DIGEST_LIMIT && !isDigesting($rootScope)) $rootScope.$apply(work);
      else work();
    } finally {
      this.digestsInARow = outer;
    }
  }
}
