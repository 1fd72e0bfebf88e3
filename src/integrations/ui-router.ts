// What all versions of UI-Router have in common. ui-router-0.ts and ui-router-1.ts have the rest.
import type { IRootScopeService } from 'angular';
import { countListeners } from '../angular/digest';
import type { Matcher } from '../api/rejections';
import type { Runtime } from '../policy/runtime';
import { watchResults } from '../support/patching';
import { includes, isObject, isThenable, noop, probe, type Properties } from '../support/values';
import {
  type Catch,
  type Failure,
  makeSideBranch,
  makeSubscribersSide,
  nextMoment,
  runningCatch,
  withCatch,
} from '../tracking';
import { reopenIfOlder } from './routers';

/** From the `RejectType` of UI-Router 1.x. */
const SUPERSEDED = 2;
const ABORTED = 3;
const IGNORED = 5;

const ERROR_EVENT = '$stateChangeError';

/** Matches the transitions that did not take place, though nothing went wrong. */
export const UI_ROUTER_PRESET: Matcher = [
  (reason) =>
    isObject(reason) &&
    probe(
      () =>
        includes([SUPERSEDED, ABORTED, IGNORED], reason.type) && /transition/.test(String(reason.message)),
    ),
  // UI-Router 0.4 says "prevented" when a $stateChangeStart listener aborts the transition.
  /^transition (superseded|aborted|prevented)$/,
];

/** What differs between the versions. */
interface Version {
  /** Asked once, at the end of a transition that has failed. */
  isFault(failure: Failure, reason: unknown): boolean;
  isTransition?(promise: object): boolean;
  hasOwnHandler?(): boolean;
  /** `during` is the catch from which the app has begun it. */
  began?(transition: object, during: Catch | undefined): void;
}

const guardedServices = new WeakMap<object, boolean>();
const heardByHook = new WeakMap<Failure, boolean>();

/** Makes each transition's failure a loose end, unless the app has a hook or catches what `go` returns. */
export function guardTransitions(runtime: Runtime, $state: Properties, version: Version): void {
  if (guardedServices.has($state)) return;
  guardedServices.set($state, true);

  function end(reason: unknown, caught: Catch, beganAt: number): unknown {
    const failure = caught.source.failure();
    const isHeard = heardByHook.delete(failure) || version.hasOwnHandler?.();
    if (version.isFault(failure, reason)) {
      caught.passOn();
      reopenIfOlder(failure, beganAt);
      if (!isHeard) return runtime.$q.reject(reason);
    }
    // This catch stands for the app's hook, or for the one in which the app refused the route.
    return caught.declare('ordinary');
  }

  watchResults($state, 'transitionTo', (transition) => {
    if (!isThenable(transition) || version.isTransition?.(transition) === false) return;
    const beganAt = nextMoment();
    version.began?.(transition, runningCatch());
    // The router has given it an empty catch.
    makeSubscribersSide(transition);
    const onFailure = withCatch((reason, caught) => caught && end(reason, caught, beganAt));
    makeSideBranch(transition.then(undefined, onFailure).then(noop));
  });
}

/** The router runs its hooks for errors, and broadcasts its event, from a catch. */
export function noteHeardByHook(): void {
  const failure = runningCatch()?.source.failure();
  if (failure) heardByHook.set(failure, true);
}

/** For 0.x, and for 1.x with its state events. */
export function watchStateEvents($rootScope: IRootScopeService): void {
  $rootScope.$on(ERROR_EVENT, () => countListeners($rootScope, ERROR_EVENT) > 1 && noteHeardByHook());
}
