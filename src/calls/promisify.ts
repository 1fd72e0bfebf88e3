import type { IPromise } from 'angular';
import type { Runtime } from '../policy/runtime';
import { checkTask } from '../support/checks';
import type { Callback } from '../support/values';

export function promisify({ $q }: Runtime, task: Callback): (...args: unknown[]) => IPromise<unknown> {
  checkTask('$q.promisify', task);

  return function (this: unknown, ...args) {
    const deferred = $q.defer<unknown>();
    let answered = false;
    args.push((error: unknown, value: unknown) => {
      answered = true;
      if (error) deferred.reject(error);
      else deferred.resolve(value);
    });
    try {
      task.apply(this, args);
    } catch (thrown) {
      // Once the promise is taken, a rejection of its own gets the error reported.
      if (answered) $q.reject(thrown);
      else deferred.reject(thrown);
    }
    return deferred.promise;
  };
}
