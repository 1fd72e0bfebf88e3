// UI-Router 0.3 and 0.4.
import { noteLateInput } from '../policy/failures/all-inputs';
import { noteFailedAll } from '../policy/failures/handled';
import type { Runtime } from '../policy/runtime';
import { watchResults } from '../support/patching';
import { isErrorSaying, isFunction, isObject, isThenable, keysOf, type Properties } from '../support/values';
import {
  type Branch,
  type Catch,
  failedBranchOf,
  type Failure,
  makeSubscribersSide,
  silence,
  withCatch,
} from '../tracking';
import { isFault, leaveToPolicy } from './routers';
import { guardTransitions } from './ui-router';

const OWN_ERROR = /^transition (superseded|prevented|aborted|failed)$/;

/** The transitions that the app has superseded from within a catch, with the promise whose failure that had got. */
const supersededIn = new WeakMap<object, Branch>();
const knownResolves = new WeakMap<object, boolean>();

/** 0.3 rejects four promises at start-up, to return them later. */
export function silenceRouterConstant(branch: Branch): void {
  if (branch.way === 'began here' && isErrorSaying(branch.reason(), OWN_ERROR)) silence(branch.promise());
}

export function decorateState($state: unknown, runtime: Runtime): unknown {
  if (!isObject($state)) return $state;
  let latest: object | undefined;

  guardTransitions(runtime, $state, {
    isFault: (failure: Failure, reason: unknown) =>
      !isErrorSaying(reason, OWN_ERROR) && isFault(failure, reason),
    began(transition, during) {
      if (latest && during) supersededIn.set(latest, during.source);
      latest = transition;
    },
  });
  return $state;
}

/** The router drops the failure of a superseded transition. If the app went elsewhere because of it, it is news. */
export function keepFailureOfSuperseded(caught: Catch): void {
  const { source, result } = caught;
  const failure = source.failure();
  const isCause = supersededIn.get(result.promise())?.failure() === failure;
  if (isCause && isFault(failure, source.reason())) leaveToPolicy(caught);
}

export function decorateResolve($resolve: unknown): unknown {
  if (!isObject($resolve) || !isFunction($resolve.study)) return $resolve;
  watchResults($resolve, 'resolve', (resolution) => {
    if (!isObject(resolution)) return;
    const resolves = Object(resolution.$$promises) as Properties;
    // 0.4 gives each of these promises an empty catch.
    makeSubscribersSide(resolution);
    keysOf(resolves).forEach((name) => watchResolve(resolves[name], resolution));
  });
  return $resolve;
}

/** The first failure of a state's resolves goes on to the transition. A later one ends here, as in a `$q.all`. */
function watchResolve(resolve: unknown, resolution: object): void {
  // A state also has the resolves of its parents.
  if (!isThenable(resolve) || knownResolves.has(resolve)) return;
  knownResolves.set(resolve, true);
  makeSubscribersSide(resolve);
  resolve.then(
    undefined,
    withCatch((_reason, caught) => {
      const all = failedBranchOf(resolution);
      if (!caught || !all) return;
      if (caught.source.failure() !== all.failure()) return noteLateInput(all, caught.source.failure());
      caught.passOn();
      noteFailedAll(all);
    }),
  );
}
