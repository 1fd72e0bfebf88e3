import type { IPromise } from 'angular';
import type { PollOptions, Run } from '../api/flow';
import type { Runtime } from '../policy/runtime';
import { BOOLEAN, check, checkOptions, checkTask, DURATION, FUNCTION } from '../support/checks';
import { CANCEL_SOURCE } from './cancel-source';
import { startOperation } from './operation';

const RULES = {
  until: FUNCTION,
  interval: DURATION,
  timeout: DURATION,
  cancelOn: CANCEL_SOURCE,
  background: BOOLEAN,
};

export function poll(
  runtime: Runtime,
  task: (run: Run) => unknown,
  options: PollOptions<unknown>,
): IPromise<unknown> {
  checkTask('$q.poll', task);
  const { until, interval = 1000, timeout, cancelOn, background } = checkOptions('$q.poll', options, RULES);
  // Nothing could ever stop a poll that has none of the three.
  if (timeout === undefined && !cancelOn) check('the option until of $q.poll', until, FUNCTION, 'badoption');
  const operation = startOperation(runtime, {
    source: cancelOn,
    timeLimit: timeout,
    isBackground: background,
  });

  function start(attempt: number): void {
    const onValue = (value: unknown): void => {
      try {
        if (until && until(value)) return operation.resolve(value);
      } catch (thrown) {
        return operation.reject(thrown);
      }
      operation.notify(value);
      operation.after(interval, () => start(attempt + 1));
    };
    operation.run(task, attempt, onValue);
  }

  start(1);
  return operation.promise;
}
