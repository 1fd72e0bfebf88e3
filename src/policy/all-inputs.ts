// When the failure of a `$q.all` is handled on purpose, so are those of its other inputs.
import type { HttpError } from '../api/errors';
import { includes } from '../support/values';
import type { Branch, Failure } from '../tracking';
import { fateOf } from './fate';
import { isMarked } from './marks';

/** For each failed `$q.all`: how often its failure had been handled on purpose before it got there. */
const handledBefore = new WeakMap<Branch, number>();

/** The `$q.all` that each failure reached too late. */
const allsByFailure = new WeakMap<Failure, Branch>();

/** For the failure of a `$q.all`: the errors of the calls that reached it too late. */
const lateErrors = new WeakMap<Failure, HttpError[]>();

/** To be called before the default handler of the `$q.all` itself is counted. */
export function noteFailedAll(all: Branch): void {
  handledBefore.set(all, timesHandled(all));
}

export function noteLateInput(all: Branch, input: Failure): void {
  allsByFailure.set(input, all);
  const { call } = fateOf(input);
  if (!call) return;
  const errors = lateErrorsOf(all.failure());
  errors.push(call.error);
  lateErrors.set(all.failure(), errors);
}

export function lateErrorsOf(failure: Failure | undefined): HttpError[] {
  return (failure && lateErrors.get(failure)) ?? [];
}

export function isHandledWithAll(failure: Failure): boolean {
  // That its first input was silent, say, tells nothing of the others.
  return allsMissedBy(failure).some((all) => timesHandled(all) > (handledBefore.get(all) ?? 0));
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

function timesHandled(all: Branch): number {
  const failure = all.failure();
  const fate = fateOf(failure);
  const marks = Number(fate.stage === 'handled') + Number(isMarked(all.reason(), fate));
  return marks + failure.countCatches('deliberate') + failure.defaultHandlers;
}
