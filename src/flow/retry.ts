import type { IPromise } from 'angular';
import type { RetryOptions, Run } from '../api/flow';
import { callOf } from '../policy/failures/progress';
import { compileMatcher, MATCHER } from '../policy/settings/matchers';
import { isCancellation } from '../errors/reasons';
import type { Runtime } from '../policy/runtime';
import { checkOptions, checkTask } from '../support/checks';
import { BACKOFF_DEFAULTS, BACKOFF_RULES, backoffDelay } from './backoff';
import { CANCEL_SOURCE } from './cancel-source';
import { startOperation } from './operation';

const RULES = { retryIf: MATCHER, cancelOn: CANCEL_SOURCE, ...BACKOFF_RULES };

export function retry(
  runtime: Runtime,
  task: (run: Run) => unknown,
  given?: RetryOptions,
): IPromise<unknown> {
  checkTask('$q.retry', task);
  const options = { retryIf: () => true, ...BACKOFF_DEFAULTS, ...checkOptions('$q.retry', given, RULES) };
  const matches = compileMatcher('retryIf', options.retryIf);
  const operation = startOperation(runtime, { source: options.cancelOn });

  function start(attempt: number): void {
    operation.run(task, attempt, operation.resolve, (reason, caught) => {
      // An aborted call may have been mapped to any reason.
      const isCalledOff = isCancellation(reason) || callOf(caught)?.error.kind === 'abort';
      if (attempt > options.retries || isCalledOff || !runtime.log.callSafely(matches, reason)) {
        return operation.reject(reason);
      }
      caught?.declare('deliberate');
      const delay = backoffDelay(options, attempt);
      runtime.log.callSafely(options.onRetry, { reason, attempt, delay });
      operation.after(delay, () => start(attempt + 1));
    });
  }

  start(1);
  return operation.promise;
}
