// What the other layers may ask or say about one promise. Each is harmless on a promise that is not tracked.
import { stateOf } from '../angular/promise-state';
import { type Branch, type TrackedPromise, trackedPromiseOf } from './tracked-promise';

export function isTracked(promise: unknown): boolean {
  return !!stateOf(promise);
}

export function isFulfilled(promise: unknown): boolean {
  return !!stateOf(promise)?.isFulfilled();
}

/** Gives nothing unless the promise is rejected. */
export function failedBranchOf(promise: unknown): Branch | undefined {
  const state = stateOf<TrackedPromise>(promise);
  return state?.isRejected() ? trackedPromiseOf(state) : undefined;
}

/** Lets the promises downstream find this one with `nearestBookmark`. */
export function bookmark(promise: unknown): void {
  tracked(promise)?.bookmark();
}

export function markAsSideBranch(promise: unknown): void {
  tracked(promise)?.markAsSideBranch();
}

/** The promise will not be a loose end. */
export function silence(promise: unknown): void {
  stateOf(promise)?.silence();
}

function tracked(promise: unknown): TrackedPromise | undefined {
  const state = stateOf<TrackedPromise>(promise);
  return state && trackedPromiseOf(state);
}
