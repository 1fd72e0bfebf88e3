// What all versions of UI-Router have in common. ui-router-0.ts and ui-router-1.ts have the rest.
import type { IRootScopeService } from 'angular';
import { countListeners } from '../angular/digest';
import type { Matcher } from '../api/rejections';
import { fateOf } from '../policy/fate';
import type { Runtime } from '../policy/runtime';
import { watchResults } from '../support/patching';
import { includes, isObject, isThenable, noop, probe, type Properties } from '../support/values';
import { type Failure, makeSideBranch, runningCatch } from '../tracking';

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

/** What the end of a failed transition means. */
export type Verdict = 'fault' | 'fault that the app has heard of' | 'refusal' | 'no failure';

const guardedServices = new WeakMap<object, boolean>();
const heardByListener = new WeakMap<Failure, boolean>();

/** Makes each transition's failure a loose end, unless the app has a hook or catches what `go` returns. */
export function guardTransitions(
  runtime: Runtime,
  $state: Properties,
  assess: (failure: Failure, reason: unknown) => Verdict,
  isTransition: (promise: object) => boolean = () => true,
): void {
  if (guardedServices.has($state)) return;
  guardedServices.set($state, true);

  /** It is the first subscriber after the router's own, so every catch until now was the router's. */
  function onFailure(reason: unknown): unknown {
    const handler = runningCatch();
    if (!handler) return undefined;
    const failure = handler.source.failure();
    const verdict = assess(failure, reason);
    if (verdict === 'no failure') return undefined;
    if (verdict === 'refusal') return runtime.$q.reject(reason);

    handler.passOn();
    failure.forgetOrdinaryCatches();
    // A cached promise fails each transition that needs it, and the user must hear of each.
    fateOf(failure).apply({ type: 'needed again' });
    if (verdict === 'fault' && !heardByListener.delete(failure)) return runtime.$q.reject(reason);
    // This handler stands for the app's own hook.
    return handler.declare('ordinary');
  }

  watchResults($state, 'transitionTo', (transition) => {
    if (isThenable(transition) && isTransition(transition))
      makeSideBranch(transition.then(undefined, onFailure).then(noop));
  });
}

/** For 0.x, and for 1.x with its state events, which broadcast from a rejection handler. */
export function watchStateEvents($rootScope: IRootScopeService): void {
  $rootScope.$on(ERROR_EVENT, () => {
    const failure = runningCatch()?.source.failure();
    if (failure && countListeners($rootScope, ERROR_EVENT) > 1) heardByListener.set(failure, true);
  });
}
