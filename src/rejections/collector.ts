import { afterDigest, hasSubscriberOrSilence, isDigesting } from '../internals';
import { judgeAfterGrace } from './judge';
import type { Policy } from './policy';
import { isCancellation } from './reasons';
import { cutLinks, failureOf, type Trail } from './trail';

/** Gathers rejected promises until the callbacks under way have all run, and then has them judged. */
export interface Collector {
  collect(trail: Trail): void;
  /** To be set whenever callbacks run. */
  isBusy?: boolean;
}

export function createCollector(policy: Policy, usesDigest: boolean): Collector {
  const { $rootScope, $browser } = policy;
  let rejected: Trail[] = [];

  function flush(): void {
    const batch = rejected;
    rejected = [];
    batch.forEach(cutLinks);
    judgeAfterGrace(policy, batch);
  }

  function flushAfterDigest(): void {
    if (isDigesting($rootScope)) afterDigest($rootScope, flush);
    else $rootScope.$evalAsync(flushAfterDigest);
  }

  /** Without a digest, each step of a chain takes one timer tick. */
  function flushAfterIdleTick(): void {
    if (!collector.isBusy) return flush();
    collector.isBusy = false;
    $browser.defer(flushAfterIdleTick);
  }

  const collector: Collector = {
    collect(trail) {
      const hasLinks = trail.inheritedFrom || trail.forwardedFrom;
      // Cancelling a timer, for one, must not start a digest that AngularJS would not start.
      if (!hasLinks && (hasSubscriberOrSilence(trail.promise) || isCancellation(failureOf(trail).reason)))
        return;
      collector.isBusy = true;
      if (rejected.push(trail) > 1) return;
      if (usesDigest) flushAfterDigest();
      else $browser.defer(flushAfterIdleTick);
    },
  };
  return collector;
}
