import { extend, isObject } from '../support/values';
import { REPORTING } from './ambient';
import { judge } from './judge';
import type { Policy } from './policy';
import { failureOf, type Trail } from './trail';

// Native promises cannot be followed, so a logger that fails in fetch() looks like any other failure.
// Such a loop is cut by its pace: this many reports in a row, each soon after the one before.
const STREAK_LIMIT = 25;
const STREAK_GAP = 10000;

/** Where each reason was last handed to a callback, which may have been a native `await`. */
const exits = new WeakMap<object, [Policy, Trail]>();

export function noteExit(policy: Policy, trail: Trail): void {
  const { reason } = failureOf(trail);
  if (isObject(reason)) exits.set(reason, [policy, trail]);
}

export function watchNativeRejections(policy: Policy): void {
  const $window = policy.$injector.get('$window');
  let streak = 0;
  let lastReportAt = 0;

  function listener(event: PromiseRejectionEvent): void {
    // Another injector on the page may have taken it.
    if (event.defaultPrevented) return;
    event.preventDefault();

    const reason: unknown = event.reason;
    let exit = exits.get(reason as object);
    if (!exit) {
      if (event.timeStamp - lastReportAt > STREAK_GAP) streak = 0;
      if (++streak <= STREAK_LIMIT) lastReportAt = event.timeStamp;
      exit = [
        policy,
        {
          failure: { reason, bornAt: 0, catches: 0 },
          zone: streak > STREAK_LIMIT ? REPORTING : undefined,
        } as Trail,
      ];
    }
    // The await looked like a catch, and was none.
    const failure = extend({}, failureOf(exit[1]), { catches: 0 });
    judge(exit[0], [extend({}, exit[1], { promise: event.promise, failure })], 0);
  }

  $window.addEventListener('unhandledrejection', listener);
  policy.$rootScope.$on('$destroy', () => $window.removeEventListener('unhandledrejection', listener));
}
