import type { IPromise, IRequestConfig } from 'angular';
import type { Response } from '../errors/response';
import { checkTask } from '../support/checks';
import { type Callback, extend } from '../support/values';
import { markAsSideBranch } from '../tracking';

/**
 * The `.success()` and `.error()` that promises from `$http` have before 1.6. The originals follow only one
 * attempt, and `.success()` makes a branch that nobody can catch on.
 */
export function addLegacyMethods(promise: IPromise<unknown>, config: IRequestConfig): IPromise<unknown> {
  function spreading(callback: Callback): (response: unknown) => void {
    checkTask('success or error', callback);
    return (result) => {
      const response = result as Response;
      callback(response.data, response.status, response.headers, response.config || config);
    };
  }

  return extend(promise, {
    success(callback: Callback) {
      markAsSideBranch(promise.then(spreading(callback)));
      return promise;
    },
    error(callback: Callback) {
      promise.then(undefined, spreading(callback));
      return promise;
    },
  });
}
