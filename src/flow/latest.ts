import type { IPromise } from 'angular';
import type { Runtime } from '../policy/runtime';
import { checkTask } from '../support/checks';
import type { Callback } from '../support/values';
import { type Operation, startOperation } from './operation';

export function latest(runtime: Runtime, task: Callback): (...args: unknown[]) => IPromise<unknown> {
  checkTask('$q.latest', task);
  let current: Operation | undefined;

  return function (this: unknown, ...args) {
    if (current) current.cancel();
    const operation = (current = startOperation(runtime));
    operation.run((run) => task.apply(this, [run as unknown].concat(args)), 1);
    return operation.promise;
  };
}
