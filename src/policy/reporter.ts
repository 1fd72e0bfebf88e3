// Decides when failures take the four steps, and gives their scope changes a digest.
import { finishQueuedWork, isDigesting, lastAfterDigest } from '../angular/digest';
import { startQuietTimer } from '../angular/timers';
import { type Decision, settles } from './decisions';
import type { FailedCall } from './failed-call';
import type { Fate } from './fate';
import { isStartedByReport, startWork } from './loop-guard';
import { oneForEachFailure, type Report } from './reports';
import type { Runtime } from './runtime';
import { canTellAnyone, errorOf, tellApp } from './steps';
import { isReportedIfCaught, sightingOf, verdictOn } from './verdict';

/** A watcher that rejects each time it runs would otherwise make digests and reports alternate forever. */
const DIGEST_LIMIT = 10;

/** With `shownIn`, the milliseconds that the app gets to show a failure: enough for a modal to fade in. */
const SHOWING_TIME = 400;

/** The milliseconds in all for a message that is there by then, but is still fading, sliding or scrolling in. */
const ARRIVING_TIME = 1000;

export class Reporter {
  /** How many reports, each with a digest of its own, led to the digest that is running. */
  private digestsInARow = 0;
  private readonly reportedPromises = new WeakMap<object, boolean>();

  constructor(private readonly runtime: Runtime) {}

  /** `find` is asked again after each wait, since a handler may have come meanwhile. */
  reportAfterWait(find: () => Report[]): void {
    const { runtime, digestsInARow } = this;
    const waitOf = ({ call }: Report): number | false => this.waitFor(call);
    const due = this.sift(find());
    const waits = new Set<number | false>();
    due.forEach((report) => canTellAnyone(runtime, report) && waits.add(waitOf(report)));
    waits.delete(false);

    const reportAfter = (wait: number, isMeant: (report: Report) => boolean, timeLeft: number): void => {
      const waiting = due.filter(isMeant);
      const waitLonger = ({ fate }: Report): void => reportAfter(timeLeft, (each) => each.fate === fate, 0);
      waiting.forEach((report) => this.decide(report, { why: 'waiting' }));
      this.after(wait, () => {
        // This stands for those that are not found again.
        waiting.forEach((report) => this.decide(report, { why: 'caught' }));
        this.report(this.sift(find().filter(isMeant)), digestsInARow, timeLeft > 0 ? waitLonger : undefined);
      });
    };
    waits.forEach((wait) => reportAfter(+wait, (report) => waitOf(report) === wait, ARRIVING_TIME - +wait));
    this.report(due.filter((report) => !waits.has(waitOf(report))));
  }

  /** Returns false if it was due a report, and nobody took or logged it. */
  reportNow(report: Report): boolean {
    const due = this.sift([report]);
    this.report(due);
    return !due.length || report.fate.isSettled();
  }

  /** Runs a callback once a failure of the running digest has taken the steps. */
  afterReport(fate: Fate, callback: () => void): void {
    const $rootScope = this.runtime.$injector.get('$rootScope');
    const wait = this.waitFor(fate.call);
    const waitLonger = (): void =>
      this.after(!!fate.call?.findMessage && fate.stage === 'open' && ARRIVING_TIME, callback);
    lastAfterDigest($rootScope, () => this.after(wait, waitLonger));
  }

  announceIfReported(promise: Report['promise'], reason: unknown): void {
    const { $injector, lateListeners } = this.runtime;
    if (!this.reportedPromises.delete(promise)) return;
    startWork($injector, 'report', undefined, () => lateListeners.announce({ reason, promise }));
  }

  private waitFor(call: FailedCall | undefined): number | false {
    const { grace } = this.runtime.settings;
    return call?.findMessage ? Math.max(SHOWING_TIME, Number(grace)) : grace;
  }

  private after(wait: number | false, callback: () => void): void {
    if (wait === false) return callback();
    const { $injector } = this.runtime;
    const whenOver = (): void => {
      // A handler that came during the wait may not have run yet.
      finishQueuedWork($injector.get('$rootScope'));
      callback();
    };
    startQuietTimer($injector, whenOver, wait);
  }

  /** Step 1. Gives one report for each failure that goes on. */
  private sift(reports: Report[]): Report[] {
    const verdicts = reports.map((report) => verdictOn(this.runtime, report));
    verdicts.forEach((why, index) => why && this.decide(reports[index], { why }, false));
    return oneForEachFailure(reports.filter((_report, index) => !verdicts[index]));
  }

  /** `waitLonger` gets the failures whose message may still be coming into view. */
  private report(
    reports: Report[],
    digestsInARow = this.digestsInARow,
    waitLonger?: (report: Report) => void,
  ): void {
    const { runtime } = this;
    const tell = (report: Report): void =>
      this.decide(
        report,
        startWork(runtime.$injector, 'report', report.context, () => tellApp(runtime, report)),
      );

    runtime.log.holdThrowsDuring(() => {
      const due = reports.filter((report) => !this.isOnPage(report, waitLonger) && this.begin(report));
      if (due.length) this.inDigest(digestsInARow, () => due.forEach(tell));
    });
  }

  private isOnPage(report: Report, waitLonger: ((report: Report) => void) | undefined): boolean {
    const sighting = sightingOf(report);
    if (!sighting) return false;
    this.decide(report, { why: sighting.isSeen ? 'shown' : 'waiting', sighting });
    if (sighting.isSeen) report.call?.noteShown();
    else waitLonger?.(report);
    return sighting.isSeen || !!waitLonger;
  }

  /** Returns true if the failure goes on to step 2. */
  private begin(report: Report): boolean {
    const { fate, call, context } = report;
    fate.apply({ type: 'reported' });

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
    if (settles(decision.why)) report.fate.apply({ type: 'taken', isFinal });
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
