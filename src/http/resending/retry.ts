import type { HttpError } from '../../api/errors';
import { type Backoff, BACKOFF_DEFAULTS, backoffDelay } from '../../flow/backoff';
import { startTimer } from '../../flow/timer';
import type { Log } from '../../policy/logging/log';
import type { Runtime } from '../../policy/runtime';
import { includes } from '../../support/values';
import { IDEMPOTENT_METHODS } from '../../support/methods';
import type { RetryOptions } from '../options';
import { canBeSentAgain, type ReasonToWait } from './loop';

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

export type RetryPlan = Backoff & RetryOptions;

/** The retries that one call is allowed, if any. Its own options hold for any method, on top of the shared ones. */
export function planRetries(
  method: string,
  shared: RetryOptions | undefined,
  own: RetryOptions | undefined,
): RetryPlan | undefined {
  // Shared options that allow no retries are the same as none.
  const base = shared?.retries === 0 ? undefined : shared;
  if (!base && !own) return undefined;
  // A call's own statuses must not be overruled by the shared matcher.
  const retryIf = own?.statuses ? undefined : base?.retryIf;
  const plan: RetryPlan = own
    ? { ...BACKOFF_DEFAULTS, ...base, methods: undefined, retryIf, ...own }
    : { ...BACKOFF_DEFAULTS, methods: IDEMPOTENT_METHODS, ...base };
  return plan.retries > 0 && allowsMethod(plan, method) ? plan : undefined;
}

/** For one call: waits a while after each failure that may pass, until the retries are used up. */
export function waitingToRetry({ $injector, log }: Runtime, plan: RetryPlan): ReasonToWait {
  const { maxDelay, onRetry } = plan;
  let retries = 0;

  return (failure) => {
    const { error } = failure;
    // An interceptor may have changed the method.
    if (++retries > plan.retries || !allowsMethod(plan, error.method)) return undefined;
    if (!canBeSentAgain(failure) || !mayPass(plan, error, log)) return undefined;
    const delay = error.retryAfter ?? backoffDelay(plan, retries);
    if (delay > maxDelay) return undefined;

    return {
      why: 'retry',
      begin(onOver) {
        log.callSafely(onRetry, { reason: error, attempt: error.attempts, delay });
        return startTimer($injector, delay, false, () => onOver(true));
      },
    };
  };
}

/** Whether the app has named the failures after which it is safe to send again, and this is none of them. */
export function rulesOut(plan: RetryPlan, error: HttpError, log: Log): boolean {
  return !!(plan.retryIf ?? plan.statuses) && !mayPass(plan, error, log);
}

function mayPass({ retryIf, statuses = PASSING_STATUSES }: RetryPlan, error: HttpError, log: Log): boolean {
  return retryIf
    ? !!log.callSafely(retryIf, error)
    : error.kind === 'network' || includes(statuses, error.status);
}

function allowsMethod({ methods }: RetryPlan, method: unknown): boolean {
  return !methods || methods.some((allowed) => allowed.toUpperCase() === String(method).toUpperCase());
}
