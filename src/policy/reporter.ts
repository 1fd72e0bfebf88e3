// Decides when failures take the four steps, and gives their scope changes a digest.
import { hasQueuedWork, isDigesting } from '../angular/digest';
import { startQuietTimer } from '../angular/timers';
import type { Branch } from '../tracking';
import { isStartedByReport } from './loop-guard';
import { remember } from './records';
import { needsReport, type Report, reportsFor } from './reports';
import type { Runtime } from './runtime';
import { hasAudience, isDropped, tellApp } from './steps';

/** A watcher that rejects each time it runs would otherwise make digests and reports alternate forever. */
const DIGEST_LIMIT = 10;

export class Reporter {
  /** How many reports, each with a digest of its own, led to the digest that is running. */
  private digestsInARow = 0;
  private readonly reportedPromises = new WeakMap<object, boolean>();

  constructor(private readonly runtime: Runtime) {}

  reportAfterGrace(branches: Branch[]): void {
    const { $injector, settings } = this.runtime;
    const { digestsInARow } = this;
    const looseEnds = branches.filter(needsReport);
    if (!looseEnds.length) return;
    if (settings.grace === false) return this.report(reportsFor(looseEnds));

    const whenOver = (): void => {
      const $rootScope = $injector.get('$rootScope');
      // A handler that came during the grace period may not have run yet.
      if (hasQueuedWork($rootScope)) $rootScope.$digest();
      this.report(reportsFor(looseEnds.filter(needsReport)), digestsInARow);
    };
    startQuietTimer($injector, whenOver, settings.grace);
  }

  report(reports: Report[], digestsInARow = this.digestsInARow): void {
    const { runtime } = this;
    const $rootScope = runtime.$injector.get('$rootScope');
    const due = reports.filter((report) => this.takeFirstStep(report));
    const tellAll = (): void => due.forEach((report) => tellApp(runtime, report));
    const mayDigest = due.length > 0 && digestsInARow < DIGEST_LIMIT && !isDigesting($rootScope);

    runtime.log.holdThrowsDuring(() => {
      const outer = this.digestsInARow;
      this.digestsInARow = digestsInARow + 1;
      try {
        if (mayDigest) $rootScope.$apply(tellAll);
        else tellAll();
      } finally {
        this.digestsInARow = outer;
      }
    });
  }

  announceIfReported(promise: Report['promise'], reason: unknown): void {
    if (this.reportedPromises.delete(promise)) this.runtime.lateListeners.announce({ reason, promise });
  }

  /** Returns true if the failure goes on to the steps that run the app's code. */
  private takeFirstStep(report: Report): boolean {
    const { runtime } = this;
    if (isDropped(runtime, report)) return false;
    if (report.failure) remember(report.failure, { isReported: true });

    // Reporting caused this failure, so reporting it could cause the next.
    if (isStartedByReport(report.context)) {
      runtime.log.writeToConsole(report.reason);
      return false;
    }
    this.reportedPromises.set(report.promise, true);
    return hasAudience(runtime, report);
  }
}
