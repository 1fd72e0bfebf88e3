// The watchNative setting.
import { createLifetime } from '../angular/lifetime';
import { type Exit, exitOf } from '../policy/failures/awaits';
import { Progress, progressOf, progressOfCallBehind } from '../policy/failures/progress';
import { withLabel } from '../policy/logging/loop-guard';
import type { Reporter } from '../policy/reporting/reporter';
import { type Report, reportFor } from '../policy/reporting/reports';
import type { Runtime } from '../policy/runtime';
import { listen } from '../support/listening';
import { isObject } from '../support/values';
import { removeCatch } from '../tracking';
import { watchZones } from './zone';

// Native promises cannot be followed, so a logger that fails in fetch() looks like any other failure.
// Such a loop is cut by its pace: this many reports in a row, each soon after the one before.
const STREAK_LIMIT = 25;
const STREAK_GAP = 10000;

/** Events with the same object as their reason, this many milliseconds apart, are branches of one failure. */
const SAME_FAILURE_GAP = 50;

const endWithApp = createLifetime();

export function watchNativeRejections({ $injector }: Runtime, reporter: Reporter): void {
  const $window = $injector.get('$window');
  // A spec's stand-in has no events.
  if (typeof $window?.addEventListener !== 'function') return;
  const outcomes = new WeakMap<object, { at: number; isTaken: boolean }>();
  let streak = 0;
  let lastReportAt = 0;

  function isInLoop(now: number): boolean {
    if (now - lastReportAt > STREAK_GAP) streak = 0;
    if (++streak > STREAK_LIMIT) return true;
    lastReportAt = now;
    return false;
  }

  function reportNative(reason: unknown, promise: Report['promise'], now: number): boolean {
    const earlier = isObject(reason) && outcomes.get(reason);
    if (earlier && now - earlier.at < SAME_FAILURE_GAP) return earlier.isTaken;

    const context = isInLoop(now) ? withLabel($injector, 'report', undefined) : undefined;
    const call = progressOfCallBehind(reason)?.call;
    const isTaken = reporter.reportNow({
      stop: 'loose end',
      reason,
      promise,
      progress: new Progress(),
      call,
      context,
      caughtElsewhere: false,
    });
    if (isObject(reason)) outcomes.set(reason, { at: now, isTaken });
    return isTaken;
  }

  function onUnhandled(event: PromiseRejectionEvent): void {
    // Another injector on the page may have taken it.
    if (event.defaultPrevented) return;
    const reason: unknown = event.reason;
    const exit = exitOf(reason);
    const isTaken = exit
      ? reportAwaited(exit, event.promise)
      : reportNative(reason, event.promise, event.timeStamp);
    // What nobody took is left to the browser's own log.
    if (isTaken) event.preventDefault();
  }

  function onHandled({ promise, reason }: PromiseRejectionEvent): void {
    reporter.announceIfReported(promise, reason);
  }

  // What did not come from $q stays with Angular, which has its own handler for it.
  const stopWatchingZones = watchZones($window, (reason) => {
    const exit = exitOf(reason);
    return !!exit && reportAwaited(exit, exit.caught.source.promise());
  });
  const stoppers = [
    stopWatchingZones,
    listen($window, 'unhandledrejection', onUnhandled),
    listen($window, 'rejectionhandled', onHandled),
  ];
  endWithApp($injector, () => stoppers.forEach((stop) => stop()));
}

function reportAwaited({ caught, reporter }: Exit, promise: Report['promise']): boolean {
  const { source, result } = caught;
  const progress = progressOf(source.failure());
  // An await subscribes but may not catch, so one catch no longer counts.
  removeCatch(source.failure(), 'ordinary');
  if (progress.stage !== 'open') return progress.isSettled();

  const report = { ...reportFor(source, 'loose end', result.context()), promise, caughtElsewhere: false };
  if (!report.call?.findMessage) return reporter.reportNow(report);
  // The browser cannot wait for the look at the page.
  reporter.reportAfterWait(() => (progress.stage === 'open' ? [report] : []));
  return true;
}
