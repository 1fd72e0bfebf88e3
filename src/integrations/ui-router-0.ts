// UI-Router 0.3 and 0.4.
import type { Runtime } from '../policy/runtime';
import { extend, isError, isFunction, isObject, keysOf, probe } from '../support/values';
import { type Branch, silence } from '../tracking';
import { isFault } from './routers';
import { guardTransitions } from './ui-router';

const OWN_ERROR = /^transition (superseded|prevented|aborted|failed)$/;

function isOwnError(reason: unknown): boolean {
  return isError(reason) && !!probe(() => OWN_ERROR.test(reason.message));
}

/** 0.3 rejects four promises at start-up, to return them later. */
export function isRouterConstant(branch: Branch): boolean {
  return branch.beganFailure && isOwnError(branch.reason());
}

export function decorateState($state: unknown, runtime: Runtime): unknown {
  if (!isObject($state)) return $state;
  guardTransitions(runtime, $state, (failure, reason) => {
    if (isOwnError(reason)) return 'no failure';
    return isFault(failure, reason) ? 'fault' : 'refusal';
  });
  return $state;
}

/** 0.3 rejects a promise for each resolve that a failure stops. The transition has that failure too. */
export function decorateResolve($resolve: unknown): unknown {
  if (!isObject($resolve) || !isFunction($resolve.resolve) || !isFunction($resolve.study)) return $resolve;
  const { resolve } = $resolve;

  $resolve.resolve = extend(function (this: unknown, ...args: unknown[]): unknown {
    const resolution = resolve.apply(this, args);
    const parts = isObject(resolution) && resolution.$$promises;
    if (isObject(parts)) keysOf(parts).forEach((name) => silence(parts[name]));
    return resolution;
  }, resolve);
  return $resolve;
}
