import type { IPromise } from 'angular';
import { CancelledError } from '../errors/cancelled-error';
import type { Runtime } from '../policy/runtime';
import { check, STRING } from '../support/checks';

export function cancel({ $q }: Runtime, message = ''): IPromise<never> {
  check('the message of $q.cancel', message, STRING);
  return $q.reject(new CancelledError(message));
}
