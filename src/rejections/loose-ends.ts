import { hasSubscriberOrSilence } from '../internals';
import { isReporting } from './ambient';
import { type Failure, failureOf, type Fallback, nearestFallback, type Trail } from './trail';

/** The fallback that `optionalCatch` sets. */
export const OPTIONAL: Fallback = () => {};

export function isLooseEnd(trail: Trail): boolean {
  if (trail.subscribed || hasSubscriberOrSilence(trail.promise)) return false;
  const { catches, reported } = failureOf(trail);
  return nearestFallback(trail) !== OPTIONAL && !(trail.passive && (catches || reported));
}

/** One loose end for each failure, in the order in which the failures came loose. */
export function oneForEachFailure(looseEnds: Trail[]): Trail[] {
  const failures: Failure[] = [];
  looseEnds.forEach((trail) => {
    const failure = failureOf(trail);
    const rival = failure.looseEnd;
    if (!rival) failures.push(failure);
    // The order of the branches must not decide whether a default handler runs.
    if (!rival || isReporting(rival.zone) || (nearestFallback(trail) && !nearestFallback(rival)))
      failure.looseEnd = trail;
  });
  return failures.map((failure) => {
    const chosen = failure.looseEnd!;
    failure.looseEnd = undefined;
    return chosen;
  });
}
