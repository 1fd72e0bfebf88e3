import type { HttpError } from '../../api/errors';
import type { HttpRetryOptions } from '../../api/http';
import { type Backoff, BACKOFF_DEFAULTS, backoffDelay } from '../../flow/backoff';
import type { Log } from '../../policy/log';
import { compileMatcher } from '../../policy/matchers';
import { includes, isThenable } from '../../support/values';
import { hasRunOut } from '../call/time-limit';

const IDEMPOTENT_METHODS = ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE'];
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

export type RetryPlan = Backoff & HttpRetryOptions;

/** The retries that one call is allowed, if any. Its own options hold for any method, on top of the shared ones. */
export function planRetries(
  method: unknown,
  shared: HttpRetryOptions | undefined,
  own: HttpRetryOptions | undefined,
): RetryPlan | undefined {
  // Shared options that allow no retries are the same as none.
  const base = shared?.retries === 0 ? undefined : shared;
  if (!base && !own) return undefined;
  // A call's own statuses must not be overruled by the shared matcher.
  const retryIf = own?.statuses ? undefined : base?.retryIf;
  const plan: RetryPlan = own
    ? { ...BACKOFF_DEFAULTS, ...base, methods: undefined, retryIf, ...own }
    : { ...BACKOFF_DEFAULTS, methods: IDEMPOTENT_METHODS, ...base };
  return plan.retries > 0 && allowsMethod(plan, method ?? 'GET') ? plan : undefined;
}

/** Milliseconds to wait before this retry, counted from 1, or `undefined` if the failure is final. */
export function waitBeforeRetry(
  plan: RetryPlan,
  error: HttpError,
  retry: number,
  log: Log,
): number | undefined {
  // An interceptor may have changed the method.
  if (retry > plan.retries || !allowsMethod(plan, error.method) || !mayPass(plan, error, log))
    return undefined;
  const asked = error.retryAfter;
  if (asked === undefined) return backoffDelay(plan, retry);
  return asked > plan.maxDelay ? undefined : asked;
}

function mayPass({ retryIf, statuses = PASSING_STATUSES }: RetryPlan, error: HttpError, log: Log): boolean {
  const { kind, status } = error;
  const { config } = error.response;
  // A `timeout` promise that has resolved would end every further attempt too.
  if (kind === 'abort' || (kind === 'timeout' && isThenable(config.timeout) && !hasRunOut(config)))
    return false;
  if (retryIf) return !!log.callSafely(compileMatcher('retryIf', retryIf), error);
  return kind === 'network' || includes(statuses, status);
}

function allowsMethod({ methods }: RetryPlan, method: unknown): boolean {
  return !methods || methods.some((allowed) => allowed.toUpperCase() === String(method).toUpperCase());
}
