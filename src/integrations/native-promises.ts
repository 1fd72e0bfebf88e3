// The watchNative setting.
import { OPTIONAL } from '../policy/default-handlers';
import { callBehind } from '../policy/failed-calls';
import { REPORT_CONTEXT } from '../policy/loop-guard';
import type { Reporter } from '../policy/reporter';
import { type Report, reportFor } from '../policy/reports';
import type { Runtime } from '../policy/runtime';
import { isObject } from '../support/values';
import type { Branch } from '../tracking';

// Native promises cannot be followed, so a logger that fails in fetch() looks like any other failure.
// Such a loop is cut by its pace: this many reports in a row, each soon after the one before.
const STREAK_LIMIT = 25;
const STREAK_GAP = 10000;

/** Where each reason was last handed to a callback, which may have been a native `await`. */
const exits = new WeakMap<object, { branch: Branch; reporter: Reporter }>();

export function noteExit(reporter: Reporter, branch: Branch): void {
  const reason = branch.reason();
  if (isObject(reason)) exits.set(reason, { branch, reporter });
}

export function watchNativeRejections({ $injector }: Runtime, reporter: Reporter): void {
  const $window = $injector.get('$window');
  let streak = 0;
  let lastReportAt = 0;

  function isInLoop(now: number): boolean {
    if (now - lastReportAt > STREAK_GAP) streak = 0;
    if (++streak > STREAK_LIMIT) return true;
    lastReportAt = now;
    return false;
  }

  function onUnhandled(event: PromiseRejectionEvent): void {
    // Another injector on the page may have taken it.
    if (event.defaultPrevented) return;
    event.preventDefault();

    const reason: unknown = event.reason;
    // An await subscribes but may not catch, so it does not count as a catch elsewhere.
    const native: Report = { reason, promise: event.promise, caughtElsewhere: false };
    const exit = isObject(reason) && exits.get(reason);
    if (exit) {
      const report = { ...reportFor(exit.branch), ...native };
      if (report.defaultHandler !== OPTIONAL) exit.reporter.report([report]);
    } else {
      const context = isInLoop(event.timeStamp) ? REPORT_CONTEXT : undefined;
      reporter.report([
        { ...native, context, defaultHandler: callBehind(undefined, reason)?.defaultHandler },
      ]);
    }
  }

  $window.addEventListener('unhandledrejection', onUnhandled);
  $injector
    .get('$rootScope')
    .$on('$destroy', () => $window.removeEventListener('unhandledrejection', onUnhandled));
}
