import type { IPromise } from 'angular';
import type { Runtime } from '../policy/runtime';
import { check, DURATION } from '../support/checks';
import { silence } from '../tracking';

export function delay({ $q, $injector }: Runtime, milliseconds: number, value?: unknown): IPromise<unknown> {
  check('the wait of $q.delay', milliseconds, DURATION);
  // A promise that fails during the wait is not unhandled: its failure goes on afterwards.
  const held = $q.when(value);
  silence(held);
  return $injector.get('$timeout')(() => held, milliseconds);
}
