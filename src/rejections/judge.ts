// Decides when failures take the four steps, and gives their scope changes a digest.
import { hasQueuedWork, isDigesting } from '../internals';
import { rethrowEscaped } from './logging';
import { isLooseEnd, oneForEachFailure } from './loose-ends';
import type { Policy } from './policy';
import { admit, report } from './steps';
import type { Trail } from './trail';

/** A watcher that rejects each time it runs would otherwise make digests and reports alternate forever. */
const ROUND_LIMIT = 10;

export function judgeAfterGrace(policy: Policy, looseEnds: Trail[]): void {
  const { $rootScope, grace, round } = policy;
  if (grace === false || !looseEnds.length) return judge(policy, looseEnds, round);

  policy.$browser.defer(() => {
    // A handler that came during the grace period may not have run yet.
    if (hasQueuedWork($rootScope)) $rootScope.$digest();
    judge(policy, looseEnds.filter(isLooseEnd), round);
  }, grace);
}

export function judge(policy: Policy, looseEnds: Trail[], round: number): void {
  const admitted = oneForEachFailure(looseEnds).filter((trail) => admit(policy, trail));
  const reportAll = (): void => admitted.forEach((trail) => report(policy, trail));
  const outerRound = policy.round;
  policy.round = round + 1;
  try {
    if (!admitted.length || round >= ROUND_LIMIT || isDigesting(policy.$rootScope)) reportAll();
    else policy.$rootScope.$apply(reportAll);
  } finally {
    policy.round = outerRound;
  }
  if (!outerRound) rethrowEscaped(policy);
}
