// Decides when failures take the four steps, and gives their scope changes a digest.
import { hasQueuedWork, isDigesting, lastAfterDigest } from '../angular/digest';
import { startQuietTimer } from '../angular/timers';
import type { FailedCall } from './failed-call';
import { isStartedByReport, startWork } from './loop-guard';
import { oneForEachFailure, type Report } from './reports';
import type { Runtime } from './runtime';
import { canTellAnyone, errorOf, tellApp } from './steps';
import { isReportedIfCaught, isShown, verdictOn } from './verdict';

/** A watcher that rejects each time it runs would otherwise make digests and reports alternate forever. */
const DIGEST_LIMIT = 10;

/** With `shownIn`, the milliseconds that the app gets to show a failure: enough for a modal to fade in. */
const SHOWING_TIME = 400;

export class Reporter {
  /** How many reports, each with a digest of its own, led to the digest that is running. */
  private digestsInARow = 0;
  private readonly reportedPromises = new WeakMap<object, boolean>();

  constructor(private readonly runtime: Runtime) {}

  /** `find` is asked again after the wait, since a handler may have come meanwhile. */
  reportAfterWait(find: () => Report[]): void {
    const { runtime, digestsInARow } = this;
    const waitOf = ({ call }: Report): number | false => this.waitFor(call);
    const due = this.sift(find());
    const waits = new Set<number | false>();
    due.forEach((report) => canTellAnyone(runtime, report) && waits.add(waitOf(report)));
    waits.delete(false);

    waits.forEach((wait) =>
      this.after(wait, () =>
        this.report(this.sift(find().filter((report) => waitOf(report) === wait)), digestsInARow),
      ),
    );
    this.report(due.filter((report) => !waits.has(waitOf(report))));
  }

  /** Returns false if it was due a report, and nobody took or logged it. */
  reportNow(report: Report): boolean {
    const due = this.sift([report]);
    this.report(due);
    return !due.length || report.fate.isSettled();
  }

  /** Runs a callback once a failure of the running digest has taken the steps. */
  afterReport(call: FailedCall | undefined, callback: () => void): void {
    const $rootScope = this.runtime.$injector.get('$rootScope');
    lastAfterDigest($rootScope, () => this.after(this.waitFor(call), callback));
  }

  announceIfReported(promise: Report['promise'], reason: unknown): void {
    const { $injector, lateListeners } = this.runtime;
    if (!this.reportedPromises.delete(promise)) return;
    startWork($injector, 'report', undefined, () => lateListeners.announce({ reason, promise }));
  }

  private waitFor(call: FailedCall | undefined): number | false {
    const { grace } = this.runtime.settings;
    return call?.isShown ? Math.max(SHOWING_TIME, Number(grace)) : grace;
  }

  private after(wait: number | false, callback: () => void): void {
    if (wait === false) return callback();
    const { $injector } = this.runtime;
    const whenOver = (): void => {
      const $rootScope = $injector.get('$rootScope');
      // A handler that came during the wait may not have run yet.
      if (hasQueuedWork($rootScope)) $rootScope.$digest();
      callback();
    };
    startQuietTimer($injector, whenOver, wait);
  }

  /** Step 1. Gives one report for each failure that goes on. */
  private sift(reports: Report[]): Report[] {
    const verdicts = reports.map((report) => verdictOn(this.runtime, report));
    reports.forEach(({ fate }, index) => {
      if (verdicts[index] === 'drop') fate.apply({ type: 'taken', isFinal: false });
    });
    return oneForEachFailure(reports.filter((_report, index) => verdicts[index] === 'report'));
  }

  private report(reports: Report[], digestsInARow = this.digestsInARow): void {
    const { runtime } = this;
    const tell = (report: Report): void => {
      if (startWork(runtime.$injector, 'report', report.context, () => tellApp(runtime, report)))
        noteTaken(report);
    };

    runtime.log.holdThrowsDuring(() => {
      const due = reports.filter((report) => this.begin(report) && canTellAnyone(runtime, report));
      if (due.length) this.inDigest(digestsInARow, () => due.forEach(tell));
    });
  }

  /** Returns true if the failure goes on to step 2. */
  private begin(report: Report): boolean {
    const { fate, call, context } = report;
    if (isShown(report)) {
      noteTaken(report);
      return false;
    }
    fate.apply({ type: 'reported' });

    // Reporting caused this failure, so reporting it could cause the next.
    if (isStartedByReport(context) || call?.closesLoop) {
      this.runtime.log.writeToConsole(errorOf(report), context);
      noteTaken(report);
      return false;
    }
    this.reportedPromises.set(report.promise, true);
    return true;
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

/** A caught call is reported once, even if the catch lets it go later. */
function noteTaken(report: Report): void {
  report.fate.apply({ type: 'taken', isFinal: isReportedIfCaught(report) });
}
