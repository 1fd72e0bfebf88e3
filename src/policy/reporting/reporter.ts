// Takes failures down their one way: sift out the handled ones, wait, look at the page, tell.
import { isDigesting, lastAfterDigest } from '../../angular/digest';
import { type Decision, settles } from '../decisions';
import type { Progress } from '../failures/progress';
import { isStartedByReport, startWork } from '../logging/loop-guard';
import { oneForEachFailure, type Report } from './reports';
import type { Runtime } from '../runtime';
import { canTellAnyone, collapseOf, errorOf, tellApp } from './telling';
import { isReportedIfCaught, messageAbout, reasonNotToReport } from './sifting';
import { after, ARRIVING_TIME, waitFor } from './waiting';

/** A watcher that rejects each time it runs would otherwise make digests and reports alternate forever. */
const DIGEST_LIMIT = 10;

/** Failures that wait together. */
interface Batch {
  readonly reports: Report[];
  /** Asked again after the wait, since a handler may have come meanwhile. */
  readonly find: () => Report[];
  readonly digestsInARow: number;
}

export class Reporter {
  /** How many reports, each with a digest of its own, led to the digest that is running. */
  private digestsInARow = 0;
  private readonly reportedPromises = new WeakMap<object, boolean>();

  constructor(private readonly runtime: Runtime) {}

  reportAfterWait(find: () => Report[]): void {
    const { runtime, digestsInARow } = this;
    const waitOf = ({ call }: Report): number | false => waitFor(runtime, call);
    const all = { reports: this.sift(find()), find, digestsInARow };
    const waits = new Set<number | false>();
    all.reports.forEach((report) => canTellAnyone(runtime, report) && waits.add(waitOf(report)));
    waits.delete(false);

    waits.forEach((wait) =>
      this.wait(
        partOf(all, (report) => waitOf(report) === wait),
        +wait,
        ARRIVING_TIME - +wait,
      ),
    );
    this.lookAndTell(partOf(all, (report) => !waits.has(waitOf(report))));
  }

  /** Returns false if it was due a report, and nobody took or logged it. */
  reportNow(report: Report): boolean {
    const reports = this.sift([report]);
    this.lookAndTell({ reports, find: () => [report], digestsInARow: this.digestsInARow });
    return !reports.length || report.progress.isSettled();
  }

  /** Runs a callback once a failure of the running digest has come to the end of its way. */
  afterReport(progress: Progress, callback: () => void): void {
    const { runtime } = this;
    const wait = waitFor(runtime, progress.call);
    const waitLonger = (): void =>
      after(runtime, !!progress.call?.findMessage && progress.stage === 'open' && ARRIVING_TIME, callback);
    lastAfterDigest(runtime.$injector.get('$rootScope'), () => after(runtime, wait, waitLonger));
  }

  announceIfReported(promise: Report['promise'], reason: unknown): void {
    const { $injector, lateListeners } = this.runtime;
    if (!this.reportedPromises.delete(promise)) return;
    startWork($injector, 'report', undefined, () => lateListeners.announce({ reason, promise }));
  }

  /** Gives one report for each failure that is not handled. */
  private sift(reports: Report[]): Report[] {
    const reasons = reports.map((report) => reasonNotToReport(this.runtime, report));
    reasons.forEach((why, index) => why && this.decide(reports[index], { why }, false));
    return oneForEachFailure(reports.filter((_report, index) => !reasons[index]));
  }

  /** `timeLeft` is for a message that is still coming into view after that. */
  private wait(batch: Batch, milliseconds: number, timeLeft: number): void {
    batch.reports.forEach((report) => this.decide(report, { why: 'waiting' }));
    after(this.runtime, milliseconds, () => {
      // This stands for those that are not found again.
      batch.reports.forEach((report) => this.decide(report, { why: 'caught' }));
      this.lookAndTell({ ...batch, reports: this.sift(batch.find()) }, timeLeft);
    });
  }

  private lookAndTell(batch: Batch, timeLeft = 0): void {
    const arriving = new Set<Progress>();
    const missing = batch.reports.filter((report) => {
      const message = this.lookAtPage(report);
      if (message === 'out of view' && timeLeft > 0) arriving.add(report.progress);
      return message !== 'in view' && !arriving.has(report.progress);
    });
    if (arriving.size)
      this.wait(
        partOf(batch, ({ progress }) => arriving.has(progress)),
        timeLeft,
        0,
      );
    this.tell(missing, batch.digestsInARow);
  }

  private lookAtPage(report: Report): 'in view' | 'out of view' | 'none' {
    const found = messageAbout(report);
    if (!found) return 'none';
    this.decide(report, { why: found.isSeen ? 'shown' : 'waiting', found });
    if (found.isSeen) report.call?.noteShown();
    return found.isSeen ? 'in view' : 'out of view';
  }

  private tell(reports: Report[], digestsInARow: number): void {
    const { runtime } = this;
    const tellOne = (report: Report, collapse = collapseOf(report)): void =>
      this.decide(
        report,
        startWork(runtime.$injector, 'report', report.context, () => tellApp(runtime, report, collapse)),
      );

    runtime.log.holdThrowsDuring(() => {
      const due = reports.filter((report) => this.begin(report));
      // A failure that is collapsed runs none of the app's code, and a digest for each would slow a flood down.
      const collapses = due.map(collapseOf);
      if (collapses.every((collapse) => collapse?.goesOn === false))
        due.forEach((report, index) => tellOne(report, collapses[index]));
      else this.inDigest(digestsInARow, () => due.forEach((report) => tellOne(report)));
    });
  }

  /** Returns true if there is someone to tell. */
  private begin(report: Report): boolean {
    const { progress, call, context } = report;
    progress.apply({ type: 'reported' });

    // Reporting caused this failure, so reporting it could cause the next.
    if (isStartedByReport(context) || call?.closesLoop) {
      this.runtime.log.writeToConsole(errorOf(report), context);
      this.decide(report, { why: 'loop' });
      return false;
    }
    this.reportedPromises.set(report.promise, true);
    const goesOn = canTellAnyone(this.runtime, report);
    if (!goesOn) this.decide(report, { why: 'unheard' });
    return goesOn;
  }

  /** Every decision takes effect here. A caught call is reported once, even if the catch lets it go later. */
  private decide(report: Report, decision: Decision, isFinal = isReportedIfCaught(report)): void {
    if (settles(decision.why)) report.progress.apply({ type: 'taken', isFinal });
    this.runtime.events.emit({ type: 'decided', report, decision });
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

function partOf({ reports, find, digestsInARow }: Batch, isMeant: (report: Report) => boolean): Batch {
  return { reports: reports.filter(isMeant), find: () => find().filter(isMeant), digestsInARow };
}
