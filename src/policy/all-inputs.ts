// When the failure of a `$q.all` is handled on purpose, so are those of its other inputs.
import type { Branch, Failure } from '../tracking';
import { fateOf } from './fate';
import { isMarked } from './marks';

/** For each failed `$q.all`: how often its failure had been handled on purpose before it got there. */
const handledBefore = new WeakMap<Branch, number>();

/** The `$q.all` that each failure reached too late. */
const allsByFailure = new WeakMap<Failure, Branch>();

/** To be called before the default handler of the `$q.all` itself is counted. */
export function noteFailedAll(all: Branch): void {
  handledBefore.set(all, timesHandled(all));
}

export function noteLateInput(all: Branch, input: Failure): void {
  allsByFailure.set(input, all);
}

export function isHandledWithAll(failure: Failure): boolean {
  // The failure of an inner `$q.all` may be late for an outer one, or two failures each for the other's.
  const alls = new Set<Branch | undefined>();
  let isHandled = false;
  alls.add(allsByFailure.get(failure));
  alls.forEach((all) => {
    if (!all) return;
    // That its first input was silent, say, tells nothing of the others.
    isHandled ||= timesHandled(all) > (handledBefore.get(all) ?? 0);
    alls.add(allsByFailure.get(all.failure()));
  });
  return isHandled;
}

function timesHandled(all: Branch): number {
  const failure = all.failure();
  const fate = fateOf(failure);
  const marks = Number(fate.stage === 'handled') + Number(isMarked(all.reason(), fate));
  return marks + failure.countCatches('deliberate') + failure.defaultHandlers;
}
