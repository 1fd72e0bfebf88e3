import type { IPromise, IQService } from 'angular';

/** Runs a task now, and gives a `$q` promise of its result or of what it threw. */
export function invoke(
  $q: IQService,
  task: () => unknown,
  onThrow?: (thrown: unknown) => void,
): IPromise<unknown> {
  const deferred = $q.defer<unknown>();
  try {
    deferred.resolve(task());
  } catch (thrown) {
    if (onThrow) onThrow(thrown);
    deferred.reject(thrown);
  }
  return deferred.promise;
}
