import type { BackoffOptions } from '../api/flow';
import { BOOLEAN, COUNT, DURATION, FUNCTION, type Rule } from '../support/checks';
import { isNumber } from '../support/values';

export const BACKOFF_RULES: Record<keyof BackoffOptions, Rule> = {
  retries: COUNT,
  delay: DURATION,
  factor: { expected: 'a number from 1', test: (value) => isNumber(value) && value >= 1 },
  maxDelay: DURATION,
  jitter: BOOLEAN,
  onRetry: FUNCTION,
};

export const BACKOFF_DEFAULTS = { retries: 2, delay: 300, factor: 2, maxDelay: 30000, jitter: true };

export type Backoff = typeof BACKOFF_DEFAULTS;

/** The wait before a retry, counted from 1. Jitter keeps clients that failed together from returning together. */
export function backoffDelay({ delay, factor, maxDelay, jitter }: Backoff, retry: number): number {
  // The power may overflow, and 0 times Infinity is NaN.
  const full = delay && Math.min(delay * Math.pow(factor, retry - 1), maxDelay);
  return jitter ? full - Math.floor((full * Math.random()) / 2) : full;
}
