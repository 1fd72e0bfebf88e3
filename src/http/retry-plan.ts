import type { HttpRetryOptions } from '../api/http';
import { kindOf, type Response } from '../errors/response';
import { type Backoff, BACKOFF_DEFAULTS, backoffDelay } from '../flow/backoff';
import { includes } from '../support/values';
import { readRetryAfter } from './retry-after';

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
  const plan: RetryPlan = own
    ? { ...BACKOFF_DEFAULTS, ...base, methods: undefined, ...own }
    : { ...BACKOFF_DEFAULTS, methods: IDEMPOTENT_METHODS, ...base };
  return plan.retries > 0 && allowsMethod(plan, method ?? 'GET') ? plan : undefined;
}

/** Milliseconds to wait before this retry, counted from 1, or `undefined` if the failure is final. */
export function waitBeforeRetry(plan: RetryPlan, response: Response, retry: number): number | undefined {
  const mayPass =
    kindOf(response) === 'network' || includes(plan.statuses ?? PASSING_STATUSES, response.status);
  // An interceptor may have changed the method.
  if (retry > plan.retries || !mayPass || !allowsMethod(plan, response.config.method)) return undefined;
  const asked = readRetryAfter(response);
  if (asked === undefined) return backoffDelay(plan, retry);
  return asked > plan.maxDelay ? undefined : asked;
}

function allowsMethod({ methods }: RetryPlan, method: unknown): boolean {
  return !methods || methods.some((allowed) => allowed.toUpperCase() === String(method).toUpperCase());
}
