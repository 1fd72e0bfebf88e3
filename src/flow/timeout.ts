import type { IPromise } from 'angular';
import type { Runtime } from '../policy/runtime';
import { check, DURATION } from '../support/checks';
import { settleWith, startOperation } from './operation';

export function timeout(
  runtime: Runtime,
  promise: IPromise<unknown>,
  milliseconds: number,
): IPromise<unknown> {
  check('the argument of timeout', milliseconds, DURATION);
  return settleWith(startOperation(runtime, { timeLimit: milliseconds }), promise);
}
