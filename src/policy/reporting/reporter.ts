// Takes failures down their one way: sift out the handled ones, wait, look at the page, tell.
import { isDigesting, lastAfterDigest } from '../../angular/digest';
import { type Collapse, type Decision, settles } from '../decisions';
import { emit } from '../events';
import type { Progress } from '../failures/progress';
import { isStartedByReport, startWork } from '../logging/loop-guard';
import type { Runtime } from '../runtime';
import { announce } from './listeners';
import { oneForEachFailure, type Report } from './reports';
import { isReportedIfCaught, messageAbout, reasonNotToReport } from './sifting';
import { canTellAnyone, collapseOf, errorOf, tellApp } from './telling';
import { after, ARRIVING_TIME, waitFor } from './waiting';

/** A watcher that rejects each time it runs would otherwise make digests and reports alternate forever. */
const DIGEST_LIMIT = 10;

/** Failures that wait together. */
interface Batch {
  readonly reports: Report[];
  /** Asked again after the wait, since a handler may have come meanwhile. */
  readonly find: () => Report[];
  readonly digestsBefore: number;
}

export interface Reporter {
  reportAfterWait(find: () => Report[]): void;
  /** Returns false if it was due a report, and nobody took or logged it. */
  reportNow(report: Report): boolean;
  /** Runs a callback once a failure of the running digest has come to the end of its way. */
  afterReport(progress: Progress, callback: () => void): void;
  announceIfReported(promise: Report['promise'], reason: unknown): void;
}

export function createReporter(runtime: Runtime): Reporter {
  const { $injector, log } = runtime;
  const reportedPromises = new WeakMap<object, boolean>();
  /** How many reports, each with a digest of its own, led to the digest that is running. */
  let digestsInARow = 0;

  /** Gives one report for each failure that is not handled. */
  function sift(reports: Report[]): Report[] {
    const reasons = reports.map((report) => reasonNotToReport(runtime, report));
    reasons.forEach((why, index) => why && decide(reports[index], { why }, false));
    return oneForEachFailure(reports.filter((_report, index) => !reasons[index]));
  }

  /** `timeLeft` is for a message that is still coming into view after that. */
  function wait(batch: Batch, milliseconds: number, timeLeft: number): void {
    batch.reports.forEach((report) => decide(report, { why: 'waiting' }));
    after(runtime, milliseconds, () => {
      // This stands for those that are not found again.
      batch.reports.forEach((report) => decide(report, { why: 'caught' }));
      lookAndTell({ ...batch, reports: sift(batch.find()) }, timeLeft);
    });
  }

  function lookAndTell(batch: Batch, timeLeft: number): void {
    const arriving = new Set<Progress>();
    const isArriving = ({ progress }: Report): boolean => arriving.has(progress);
    const missing = batch.reports.filter((report) => {
      const found = messageAbout(report);
      if (found) decide(report, { why: found.isSeen ? 'shown' : 'waiting', found });
      if (found?.isSeen) report.call?.noteShown();
      else if (found && timeLeft > 0) arriving.add(report.progress);
      return !found?.isSeen && !isArriving(report);
    });
    if (arriving.size) wait(partOf(batch, isArriving), timeLeft, 0);
    log.holdThrowsDuring(() => tell(missing.filter(begin), batch.digestsBefore));
  }

  /** Returns true if there is someone to tell. */
  function begin(report: Report): boolean {
    const { progress, call, context } = report;
    progress.apply({ type: 'reported' });
    // Reporting caused this failure, so reporting it could cause the next.
    if (isStartedByReport(context) || call?.closesLoop) {
      log.writeToConsole(errorOf(report), context);
      decide(report, { why: 'loop' });
      return false;
    }
    reportedPromises.set(report.promise, true);
    const goesOn = canTellAnyone(runtime, report);
    if (!goesOn) decide(report, { why: 'unheard' });
    return goesOn;
  }

  function tell(reports: Report[], digestsBefore: number): void {
    const tellOne = (report: Report, collapse: Collapse | undefined): void =>
      decide(
        report,
        startWork($injector, 'report', report.context, () => tellApp(runtime, report, collapse)),
      );
    // A failure that is collapsed runs none of the app's code, and a digest for each would slow a flood down.
    const collapses = reports.map(collapseOf);
    if (collapses.every((collapse) => collapse?.goesOn === false))
      reports.forEach((report, index) => tellOne(report, collapses[index]));
    else inDigest(digestsBefore, () => reports.forEach((report) => tellOne(report, collapseOf(report))));
  }

  /** Every decision takes effect here. A caught call is reported once, even if the catch lets it go later. */
  function decide(report: Report, decision: Decision, isFinal = isReportedIfCaught(report)): void {
    if (settles(decision.why)) report.progress.apply({ type: 'taken', isFinal });
    emit(runtime, { type: 'decided', report, decision });
  }

  function inDigest(digestsBefore: number, work: () => void): void {
    const $rootScope = $injector.get('$rootScope');
    const outer = digestsInARow;
    digestsInARow = digestsBefore + 1;
    try {
      if (digestsBefore < DIGEST_LIMIT && !isDigesting($rootScope)) $rootScope.$apply(work);
      else work();
    } finally {
      digestsInARow = outer;
    }
  }

  return {
    reportAfterWait(find) {
      const waitOf = ({ call }: Report): number | false => waitFor(runtime, call);
      const all = { reports: sift(find()), find, digestsBefore: digestsInARow };
      const waits = new Set<number | false>();
      all.reports.forEach((report) => canTellAnyone(runtime, report) && waits.add(waitOf(report)));
      waits.delete(false);
      waits.forEach((milliseconds) => {
        const batch = partOf(all, (report) => waitOf(report) === milliseconds);
        wait(batch, +milliseconds, ARRIVING_TIME - +milliseconds);
      });
      const dueNow = partOf(all, (report) => !waits.has(waitOf(report)));
      lookAndTell(dueNow, 0);
    },
    reportNow(report) {
      const reports = sift([report]);
      lookAndTell({ reports, find: () => [report], digestsBefore: digestsInARow }, 0);
      return !reports.length || report.progress.isSettled();
    },
    afterReport(progress, callback) {
      const milliseconds = waitFor(runtime, progress.call);
      const waitLonger = (): void =>
        after(runtime, !!progress.call?.findMessage && progress.stage === 'open' && ARRIVING_TIME, callback);
      lastAfterDigest($injector.get('$rootScope'), () => after(runtime, milliseconds, waitLonger));
    },
    announceIfReported(promise, reason) {
      if (reportedPromises.delete(promise))
        startWork($injector, 'report', undefined, () =>
          announce(runtime.lateListeners, { reason, promise }, log),
        );
    },
  };
}

function partOf({ reports, find, digestsBefore }: Batch, isMeant: (report: Report) => boolean): Batch {
  return { reports: reports.filter(isMeant), find: () => find().filter(isMeant), digestsBefore };
}
