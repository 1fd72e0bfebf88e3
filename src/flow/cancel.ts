import type { IPromise } from 'angular';
import { CancelledError } from '../errors/cancelled-error';
import type { Runtime } from '../runtime';
import { check } from '../support/checks';
import { isString } from '../support/values';

export function cancel({ $q }: Runtime, message = ''): IPromise<never> {
  check('the message of $q.cancel', message, ['a string', isString]);
  return $q.reject(new CancelledError(message));
}
