// What the other layers may ask or say about one promise. Each is harmless on a promise that is not tracked.
import {
  branchesOf,
  followersOf,
  hasNoRejectionCallback,
  isRejected,
  stateOf,
} from '../angular/promise-state';
import { setOf } from '../support/values';
import type { Branch } from './branch';
import { type State, type TrackedPromise, trackedPromiseOf } from './tracked-promise';

export function isTracked(promise: unknown): boolean {
  return !!stateOf(promise);
}

/** Gives nothing unless the promise is rejected. */
export function failedBranchOf(promise: unknown): Branch | undefined {
  const state = stateOf<TrackedPromise>(promise);
  return state && isRejected(state) ? trackedPromiseOf(state) : undefined;
}

/** The promises downstream find it with `nearestDefaultHandler`. The last one set wins: it is the caller's. */
export function setDefaultHandler(promise: unknown, handler: object): void {
  const state = stateOf<TrackedPromise>(promise);
  if (!state) return;
  const tracked = trackedPromiseOf(state);
  (tracked.ownHandler ??= { handler, reachedAt: 0 }).handler = handler;
  if (isRejected(state)) tracked.reachDefaultHandler();
}

export function makeSideBranch(promise: unknown): void {
  giveRole(stateOf(promise), 'side branch');
}

/** For the branches that subscribe to this promise so far. Their rejection callbacks are then no catches. */
export function makeSubscribersSide(promise: unknown): void {
  branchesOf<TrackedPromise>(promise).forEach((branch) => giveRole(branch, 'side branch'));
}

/** The same, for those alone that have no rejection callback. */
export function makeValueBranchesSide(promise: unknown): void {
  branchesOf<TrackedPromise>(promise, hasNoRejectionCallback).forEach((branch) =>
    giveRole(branch, 'side branch'),
  );
}

/** For what `$q.all` has returned. */
export function makeAll(promise: unknown): void {
  giveRole(stateOf(promise), 'all');
}

/** Whether one promise follows another by `then` or by being resolved with it. A deferred hides that. */
export function isWaitingFor(waiting: unknown, awaited: unknown): boolean {
  const goal = stateOf(waiting);
  const start = stateOf(awaited);
  if (!goal || !start) return false;
  const reached = setOf([start]);
  // A set also visits what is added to it meanwhile.
  reached.forEach((state) => followersOf(state).forEach((follower) => reached.add(follower)));
  return reached.has(goal);
}

function giveRole(state: State | undefined, role: TrackedPromise['role']): void {
  if (state) trackedPromiseOf(state).role = role;
}

/** Keeps a rejection from counting as a rethrow of another that has the same reason. */
export function setApart(rejection: unknown): void {
  const failure = failedBranchOf(rejection)?.failure();
  if (failure) failure.isApart = true;
}
