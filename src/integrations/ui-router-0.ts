// UI-Router 0.3 and 0.4.
import type { Runtime } from '../policy/runtime';
import { watchResults } from '../support/patching';
import { isErrorSaying, isFunction, isObject, keysOf } from '../support/values';
import { type Branch, silence } from '../tracking';
import { isFault } from './routers';
import { guardTransitions } from './ui-router';

const OWN_ERROR = /^transition (superseded|prevented|aborted|failed)$/;

/** 0.3 rejects four promises at start-up, to return them later. */
export function isRouterConstant(branch: Branch): boolean {
  return branch.beganFailure() && isErrorSaying(branch.reason(), OWN_ERROR);
}

export function decorateState($state: unknown, runtime: Runtime): unknown {
  if (!isObject($state)) return $state;
  guardTransitions(runtime, $state, (failure, reason) => {
    if (isErrorSaying(reason, OWN_ERROR)) return 'no failure';
    return isFault(failure, reason) ? 'fault' : 'refusal';
  });
  return $state;
}

/** 0.3 rejects a promise for each resolve that a failure stops. The transition has that failure too. */
export function decorateResolve($resolve: unknown): unknown {
  if (!isObject($resolve) || !isFunction($resolve.study)) return $resolve;
  watchResults($resolve, 'resolve', (resolution) => {
    const parts = isObject(resolution) && resolution.$$promises;
    if (isObject(parts)) keysOf(parts).forEach((name) => silence(parts[name]));
  });
  return $resolve;
}
