// The logThrown setting.
import { probe } from '../support/values';
import { ambient, isReporting } from './ambient';
import { log, logNow } from './logging';
import type { Policy } from './policy';
import { isBug, isCancellation } from './reasons';
import { failureOf, type Trail } from './trail';

/** For a promise that a callback has just rejected by throwing. */
export function logThrownInCallback(policy: Policy, trail: Trail): void {
  const failure = failureOf(trail);
  if (failure.logged || isReporting(trail.zone) || !wantsLog(policy, failure.reason)) return;
  failure.logged = true;
  log(policy, failure.reason);
}

/** For a value that `fcall` is about to reject with. If `$exceptionHandler` throws, step 4 tries again. */
export function logThrownInCall(policy: Policy, value: unknown): void {
  if (isReporting(ambient.zone) || !wantsLog(policy, value)) return;
  probe(() => {
    logNow(policy, value);
    ambient.thrown = { value, logged: true };
  });
}

function wantsLog({ logThrown }: Policy, thrown: unknown): boolean {
  return logThrown === 'always' ? !isCancellation(thrown) : logThrown === 'bugs' && isBug(thrown);
}
