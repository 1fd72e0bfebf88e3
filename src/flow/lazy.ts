import type { IPromise } from 'angular';
import type { Lazy } from '../api/flow';
import type { Runtime } from '../policy/runtime';
import { checkTask } from '../support/checks';
import { type Operation, startOperation } from './operation';

export function lazy(runtime: Runtime, initialize: () => unknown): Lazy<unknown> {
  checkTask('$q.lazy', initialize);
  let current: Operation | undefined;

  function get(): IPromise<unknown> {
    if (current) return current.promise;
    const operation = (current = startOperation(runtime));
    operation.run(
      () => initialize(),
      1,
      operation.resolve,
      (reason) => {
        // After a reset, the current one is newer.
        if (current === operation) current = undefined;
        operation.reject(reason);
      },
    );
    return operation.promise;
  }

  get.reset = (): void => {
    current = undefined;
  };
  return get;
}
