// The watchNative setting.
import { callBehind } from '../policy/failed-calls';
import { withStarter } from '../policy/loop-guard';
import { recordOf } from '../policy/records';
import type { Reporter } from '../policy/reporter';
import { isDue, type Report, reportFor } from '../policy/reports';
import type { Runtime } from '../policy/runtime';
import { isObject } from '../support/values';
import type { Catch } from '../tracking';

// Native promises cannot be followed, so a logger that fails in fetch() looks like any other failure.
// Such a loop is cut by its pace: this many reports in a row, each soon after the one before.
const STREAK_LIMIT = 25;
const STREAK_GAP = 10000;

/** Events with the same object as their reason, this many milliseconds apart, are branches of one failure. */
const SAME_FAILURE_GAP = 50;

/** The handler to which `$q` last gave a reason. It may have been a native `await`. */
interface Exit {
  readonly handler: Catch;
  readonly reporter: Reporter;
}

const exits = new WeakMap<object, Exit>();

export function noteExit(reporter: Reporter, handler: Catch): void {
  const reason = handler.source.reason();
  if (isObject(reason) && handler.kind()) exits.set(reason, { handler, reporter });
}

export function watchNativeRejections({ $injector }: Runtime, reporter: Reporter): void {
  const $window = $injector.get('$window');
  const reportedAt = new WeakMap<object, number>();
  let streak = 0;
  let lastReportAt = 0;

  function isInLoop(now: number): boolean {
    if (now - lastReportAt > STREAK_GAP) streak = 0;
    if (++streak > STREAK_LIMIT) return true;
    lastReportAt = now;
    return false;
  }

  function isRepeat(reason: unknown, now: number): boolean {
    if (!isObject(reason)) return false;
    const isSoon = now - (reportedAt.get(reason) ?? -Infinity) < SAME_FAILURE_GAP;
    if (!isSoon) reportedAt.set(reason, now);
    return isSoon;
  }

  function reportNative(report: Report, now: number): boolean {
    if (isRepeat(report.reason, now)) return true;
    const context = isInLoop(now) ? withStarter($injector, 'report', undefined) : undefined;
    return reporter.report([{ ...report, context, call: callBehind(undefined, report.reason) }]);
  }

  function onUnhandled(event: PromiseRejectionEvent): void {
    // Another injector on the page may have taken it.
    if (event.defaultPrevented) return;
    const reason: unknown = event.reason;
    const report: Report = { reason, promise: event.promise, caughtElsewhere: false };
    const exit = isObject(reason) && exits.get(reason);
    const isTaken = exit ? reportAwaited(exit, report) : reportNative(report, event.timeStamp);
    // What nobody took is left to the browser's own log.
    if (isTaken) event.preventDefault();
  }

  function onHandled({ promise, reason }: PromiseRejectionEvent): void {
    reporter.announceIfReported(promise, reason);
  }

  $window.addEventListener('unhandledrejection', onUnhandled);
  $window.addEventListener('rejectionhandled', onHandled);
  $injector.get('$rootScope').$on('$destroy', () => {
    $window.removeEventListener('unhandledrejection', onUnhandled);
    $window.removeEventListener('rejectionhandled', onHandled);
  });
}

function reportAwaited({ handler: { source, result }, reporter }: Exit, report: Report): boolean {
  const failure = source.failure();
  // An await subscribes but may not catch, so it no longer counts.
  failure.removeCatch('ordinary');
  const { isReported, isTaken } = recordOf(failure);
  if (isReported) return !!isTaken;
  return !isDue(source, false) || reporter.report([{ ...reportFor(source, result.context), ...report }]);
}
