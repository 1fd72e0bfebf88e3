// What ngRoute and UI-Router have in common.
import { isResponse } from '../errors/response';
import { fateOf } from '../policy/fate';
import { isError } from '../support/values';
import type { Failure } from '../tracking';

/** A resolve that fails in any other way is a refusal on purpose, such as `$q.reject('not signed in')`. */
export function isFault(failure: Failure, reason: unknown): boolean {
  return !!fateOf(failure).call || isResponse(reason) || isError(reason);
}
