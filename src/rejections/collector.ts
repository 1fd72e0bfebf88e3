import { afterDigest, hasSubscriberOrSilence, isDigesting } from '../internals';
import { judgeAfterGrace } from './judge';
import { isLooseEnd } from './loose-ends';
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
    const looseEnds: Trail[] = [];
    for (const trail of rejected) {
      cutLinks(trail);
      if (isLooseEnd(trail)) looseEnds.push(trail);
    }
    rejected = [];
    judgeAfterGrace(policy, looseEnds);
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
      // Cancelling a timer, for one, must not start a digest that AngularJS would not start.
      if (!rejected.length && !needsFlush(trail)) return;
      collector.isBusy = true;
      if (rejected.push(trail) > 1) return;
      if (usesDigest) flushAfterDigest();
      else $browser.defer(flushAfterIdleTick);
    },
  };
  return collector;
}

/** Whether there are links to cut, or there may be something to report. */
function needsFlush(trail: Trail): unknown {
  return (
    trail.inheritedFrom ||
    trail.forwardedFrom ||
    !(hasSubscriberOrSilence(trail.promise) || isCancellation(failureOf(trail).reason))
  );
}
