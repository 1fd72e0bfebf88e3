// The four steps that an unhandled failure takes.
import type { UnhandledEvent } from '../api/rejections';
import { UNHANDLED } from '../errors/unhandled-rejection-error';
import { silence, stateOf } from '../internals';
import { includes, isSame, isThenable } from '../support/values';
import { inZone, isReporting, REPORTING } from './ambient';
import { callSafely, log, logToConsole } from './logging';
import { claimOn, isMarkedHandled } from './marks';
import type { Listener, Policy } from './policy';
import { isCancellation, toError } from './reasons';
import { failureOf, type Fallback, nearestFallback, type Trail, trailOfPromise } from './trail';

/** Step 1. Returns true if the failure goes on to the steps that run the app's code. */
export function admit(policy: Policy, trail: Trail): boolean {
  const failure = failureOf(trail);
  const { reason } = failure;
  const isDropped =
    isCancellation(reason) ||
    isMarkedHandled(reason) ||
    claimOn(failure).dealtWith ||
    policy.ignored.some((matches) => callSafely(policy, matches, reason));
  if (isDropped) return false;

  failure.reported = true;
  // Reporting caused this failure, so reporting it could cause the next.
  if (isReporting(trail.zone)) {
    logToConsole(policy, reason);
    return false;
  }
  trail.reported = true;
  return policy.logUnhandled || policy.unhandledListeners.size > 0 || !!fallbackFor(trail);
}

/** Steps 2 to 4. */
export function report(policy: Policy, trail: Trail): void {
  const failure = failureOf(trail);
  const fallback = fallbackFor(trail);
  const { origin, promise } = trail;
  let { reason, logged } = failure;
  let prevented: boolean;

  function createEvent(): UnhandledEvent {
    const error = toError(reason);
    if (origin && error !== reason && !includes(error.stack!, origin)) error.stack += '\n' + origin;
    return {
      reason,
      error,
      promise,
      origin,
      caughtElsewhere: failure.catches > 0,
      preventDefault: () => (prevented = true),
    };
  }

  inZone(REPORTING, () => {
    let event = createEvent();
    try {
      if (fallback) return finishFallback(policy, fallback(reason, event), reason);
    } catch (thrown) {
      if (!isSame(thrown, reason) && thrown !== event.error) {
        reason = thrown;
        logged = false;
        event = createEvent();
      }
    }

    prevented = false;
    announce(policy, policy.unhandledListeners, event);

    if (prevented || logged || !policy.logUnhandled) return;
    // The app's own error is never changed, so its origin goes in the cause.
    log(policy, event.error, origin && event.error === reason ? UNHANDLED + '\n' + origin : UNHANDLED);
  });
}

export function announceIfHandledLate(policy: Policy, trail: Trail): void {
  if (!trail.reported) return;
  trail.reported = false;
  announce(policy, policy.lateListeners, { reason: failureOf(trail).reason, promise: trail.promise });
}

function fallbackFor(trail: Trail): Fallback | undefined {
  return nearestFallback(trail) || claimOn(failureOf(trail)).fallback;
}

/** As in a catch, `return $q.reject(reason)` is a rethrow. */
function finishFallback(policy: Policy, result: unknown, reason: unknown): void {
  const { failure } = trailOfPromise(result as Trail['promise']);
  if (failure && isSame(failure.reason, reason)) {
    silence(result);
    throw reason;
  }
  watchNativeWork(policy, result);
}

function announce<Event>(policy: Policy, listeners: Set<Listener<Event>>, event: Event): void {
  // A listener that is added meanwhile waits for the next event.
  const present: Listener<Event>[] = [];
  listeners.forEach((listener) => present.push(listener));
  present.forEach((listener) => {
    if (listeners.has(listener))
      inZone(REPORTING, () => watchNativeWork(policy, callSafely(policy, listener, event)));
  });
}

/** The zone cannot follow an `async` function, but its promise tells if it fails. */
function watchNativeWork(policy: Policy, result: unknown): void {
  if (isThenable(result) && !stateOf(result))
    result.then(undefined, (reason) => logToConsole(policy, reason));
}
