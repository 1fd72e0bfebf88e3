import type { HttpRetryOptions } from '../api/http';
import { type Backoff, BACKOFF_DEFAULTS, backoffDelay } from '../flow/backoff';
import { headerOf, kindOf, type Response } from '../errors/response';
import { extend, includes } from '../support/values';

const IDEMPOTENT_METHODS = ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE'];
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

export type RetryPlan = Backoff & HttpRetryOptions;

/** The retries that one call is allowed, if any. Its own options hold for any method, on top of the shared ones. */
export function planRetries(shared?: HttpRetryOptions, own?: HttpRetryOptions): RetryPlan | undefined {
  // Shared options that allow no retries are the same as none.
  if (shared && shared.retries === 0) shared = undefined;
  const plan = extend({ methods: IDEMPOTENT_METHODS }, BACKOFF_DEFAULTS, shared);
  return own ? extend(plan, { methods: undefined }, own) : shared && plan;
}

/** Milliseconds to wait before this retry, counted from 1, or `undefined` if the failure is final. */
export function waitBeforeRetry(plan: RetryPlan, response: Response, retry: number): number | undefined {
  const { methods } = plan;
  const isAllowed =
    retry <= plan.retries &&
    (!methods || methods.some((method) => method.toUpperCase() === response.config.method)) &&
    (kindOf(response) === 'network' || includes(plan.statuses || PASSING_STATUSES, response.status));
  const asked = readRetryAfter(response);
  if (!isAllowed || asked > plan.maxDelay) return undefined;
  return isNaN(asked) ? backoffDelay(plan, retry) : asked;
}

/** In milliseconds; NaN if the header is missing or makes no sense. */
function readRetryAfter(response: Response): number {
  const header = headerOf(response, 'Retry-After');
  if (/^\d+$/.test(header)) return +header * 1000;
  // The server's clock wrote the date, and the user's may be minutes off.
  const now = Date.parse(headerOf(response, 'Date')) || Date.now();
  // Without the test for a time, Date.parse would make a date of "-5" or "soon 1".
  return /\d:\d\d:\d/.test(header) ? Math.max(Date.parse(header) - now, 0) : NaN;
}
