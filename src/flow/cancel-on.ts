import type { IPromise } from 'angular';
import type { CancelSource } from '../api/flow';
import type { Runtime } from '../policy/runtime';
import { check } from '../support/checks';
import { CANCEL_SOURCE } from './cancel-source';
import { settleWith, startOperation } from './operation';

export function cancelOn(
  runtime: Runtime,
  promise: IPromise<unknown>,
  source: CancelSource,
): IPromise<unknown> {
  check('the argument of cancelOn', source, CANCEL_SOURCE);
  return settleWith(startOperation(runtime, { source }), promise);
}
