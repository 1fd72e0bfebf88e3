// The inputs of a `$q.all` that fail after another has. What becomes of the first may stand for them too.
import type { HttpError } from '../../api/errors';
import { ensure, includes } from '../../support/values';
import type { Branch, Failure } from '../../tracking';
import { progressOf } from './progress';

/** The `$q.all` that each failure reached too late. */
const allsByFailure = new WeakMap<Failure, Branch>();

/** For the failure of a `$q.all`: the errors of the calls that reached it too late. */
const lateErrors = new WeakMap<Failure, HttpError[]>();

export function noteLateInput(all: Branch, input: Failure): void {
  allsByFailure.set(input, all);
  const { call } = progressOf(input);
  if (call) ensure(lateErrors, all.failure(), () => []).push(call.error);
}

export function lateErrorsOf(failure: Failure | undefined): HttpError[] {
  return (failure && lateErrors.get(failure)) ?? [];
}

/** The `$q.all` that a failure came too late for, the one that the failure of that came too late for, and so on. */
export function allsMissedBy(failure: Failure): Branch[] {
  const alls: Branch[] = [];
  for (
    let all = allsByFailure.get(failure);
    all && !includes(alls, all);
    all = allsByFailure.get(all.failure())
  )
    alls.push(all);
  return alls;
}
