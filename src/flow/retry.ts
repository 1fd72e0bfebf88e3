import type { IPromise } from 'angular';
import type { RetryOptions, Run } from '../api/flow';
import { callSafely } from '../rejections/logging';
import { compileMatcher } from '../rejections/matchers';
import { isCancellation } from '../rejections/reasons';
import type { Runtime } from '../runtime';
import { checkOptions, checkTask, type Rule } from '../support/checks';
import { extend } from '../support/values';
import { BACKOFF_DEFAULTS, BACKOFF_RULES, backoffDelay } from './backoff';
import { CANCEL_SOURCE } from './cancel-source';
import { startOperation } from './operation';

/** Compiling a matcher checks it. */
const MATCHER: Rule = ['a matcher', () => true];
const RULES = extend({ retryIf: MATCHER, cancelOn: CANCEL_SOURCE }, BACKOFF_RULES);

export function retry(
  runtime: Runtime,
  task: (run: Run) => unknown,
  given?: RetryOptions,
): IPromise<unknown> {
  checkTask('$q.retry', task);
  const options = extend({ retryIf: () => true }, BACKOFF_DEFAULTS, checkOptions('$q.retry', given, RULES));
  const matches = compileMatcher('retryIf', options.retryIf);
  const operation = startOperation(runtime, options.cancelOn);

  function start(attempt: number): void {
    operation.run(task, attempt, operation.resolve, (reason) => {
      if (attempt > options.retries || isCancellation(reason) || !callSafely(runtime, matches, reason)) {
        return operation.reject(reason);
      }
      const delay = backoffDelay(options, attempt);
      callSafely(runtime, options.onRetry, { reason, attempt, delay });
      operation.after(delay, () => start(attempt + 1));
    });
  }

  start(1);
  return operation.promise;
}
