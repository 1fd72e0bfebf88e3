// Decides which failure a rejected promise belongs to, and whether a callback really caught one.
import { isSilenced } from '../angular/promise-state';
import { isSame } from '../support/values';
import type { Branch } from './branch';
import type { Catch } from './catch';
import { Failure, mergeInto, removeCatch } from './failure';
import { runningCatch } from './running';
import type { TrackedPromise } from './tracked-promise';

export interface LineageListener {
  /** A catch has got the reason of `source`, and rejected with another. True if it is still the same failure. */
  wraps(source: Branch, wrapper: Branch): boolean;
  /** A new failure has turned out to be a rethrow or a wrapper of an older one. */
  merged(newer: Failure, older: Failure): void;
  /** For a reason that has come from a native promise: the catch, such as an `await`, by which it left `$q`. */
  lastCatchOf(reason: unknown): Catch | undefined;
  allFailed(all: Branch): void;
  /** Another of its inputs has failed. */
  lateForAll(all: Branch, input: Failure): void;
}

/** The catch in which a new failure began, until it is seen to leave that catch or the digest ends. */
const beganIn = new WeakMap<Failure, Catch>();

/** Gives a promise that has just been rejected its failure: one that flowed into it, or a new one. */
export function assignFailure(promise: TrackedPromise, byAdoption: boolean, listener: LineageListener): void {
  const giving = findGivingCatch(promise, byAdoption, listener);
  const giver = giving?.source;
  const parent = findParent(promise, giver, listener);
  giving?.rethrow();
  if (parent) promise.awaitedCatch?.rethrow();

  const from = parent ?? giver;
  promise.way = !from ? 'began here' : giver && !byAdoption ? 'handed over' : 'flowed';
  promise.knownFailure = from ? from.failure() : startFailure(promise, byAdoption);
  promise.source = parent;
  promise.giver = giver;
  promise.shortcuts = 0;
  promise.awaitedCatch = undefined;
  if (!parent) unwrap(promise, byAdoption, listener);
  if (promise.role === 'all') listener.allFailed(promise);
  promise.reachDefaultHandler();
}

/** For a promise whose digest is over. A rejection that a catch made and left lying wraps nothing later. */
export function settleLineage(promise: TrackedPromise): void {
  cutLinks(promise);
  if (promise.creation?.during) beganIn.delete(promise.failure());
}

/** Keeps the one fact needed from upstream, so that an endless chain takes no memory. Those above must come first. */
function cutLinks(promise: TrackedPromise): void {
  const bySource = promise.source?.nearestDefaultHandler();
  const byGiver = promise.giver?.nearestDefaultHandler();
  // Of two sides, the nearer is the one that the failure passed last.
  const isSourceNearer = !byGiver || (bySource && bySource.reachedAt > byGiver.reachedAt);
  promise.inheritedHandler = isSourceNearer ? bySource : byGiver;
  promise.source = promise.giver = undefined;
}

/**
 * When two branches of one failure meet in a `$q.all` or a deferred, the later catch finds the promise
 * rejected already. It returns normally, but it has caught nothing.
 */
export function noticeSecondHandOver(promise: TrackedPromise, listener: LineageListener): void {
  const caught = runningCatch();
  if (!caught || promise.way !== 'handed over' || caught.source === promise) return;
  const failure = caught.source.failure();
  if (failure === promise.failure()) caught.passOn();
  else if (promise.role === 'all') listener.lateForAll(promise, failure);
}

function isMadeBy(caught: Catch, promise: TrackedPromise): boolean {
  return caught.startedAt === promise.creation?.during;
}

/** The catch that has just given its reason to this promise, if one has. */
function findGivingCatch(
  promise: TrackedPromise,
  byAdoption: boolean,
  listener: LineageListener,
): Catch | undefined {
  const caught = runningCatch();
  if (!caught) return byAdoption ? findAwait(promise.reason(), listener) : undefined;
  // `$q.reject(reason)` in a catch is a failure of its own, unless it is returned and then merges.
  return !isMadeBy(caught, promise) && isSame(caught.source.reason(), promise.reason()) ? caught : undefined;
}

/** A promise of `$q` is adopted through a catch. This one is foreign, as that of an `async` function is. */
function findAwait(reason: unknown, listener: LineageListener): Catch | undefined {
  const caught = listener.lastCatchOf(reason);
  // Only the last of several is known, but each time that the reason comes back, one of them has let it go.
  if (caught && !caught.kind) removeCatch(caught.source.failure(), 'ordinary');
  return caught;
}

/** The promise that this one subscribed to, if its failure has come through. */
function findParent(
  promise: TrackedPromise,
  giver: Branch | undefined,
  listener: LineageListener,
): Branch | undefined {
  const { source, awaitedCatch } = promise;
  if (!source || !isSame(source.reason(), promise.reason())) return undefined;
  if (!giver || giver.failure() === source.failure()) return source;

  // The catch returned a promise with the same reason: a rethrow, unless that had failed before.
  const returned = giver.failure();
  if (!awaitedCatch || returned.isApart || returned.beganAt < awaitedCatch.startedAt) return undefined;
  merge(returned, source.failure(), listener);
  return source;
}

function startFailure(promise: TrackedPromise, byAdoption: boolean): Failure {
  // A promise's own catch can reject it in only two ways: by what it returns, or by a throw.
  const isThrown = !byAdoption && !!promise.awaitedCatch;
  const caught = isThrown ? promise.awaitedCatch : runningCatch();
  if (!caught) return new Failure(promise.context());

  // It continues the work that failed before, as when `$http` replaces a raw response by its own.
  const failure = new Failure(caught.source.failure().context, isThrown);
  if (!caught.result.isSideBranch()) beganIn.set(failure, caught);
  return failure;
}

/**
 * A catch wraps its failure if it rejects with another reason in place of it. That has happened once the new
 * reason reaches a promise that the catch did not make: its result, or a deferred that it settles as it runs.
 */
function unwrap(promise: TrackedPromise, byAdoption: boolean, listener: LineageListener): void {
  const failure = promise.failure();
  const caught = beganIn.get(failure);
  if (!caught || isMadeBy(caught, promise)) return;
  beganIn.delete(failure);

  const isItsOwnDoing = byAdoption || failure.wasThrown || caught === runningCatch();
  if (!isItsOwnDoing || caught.hasRethrown) return;
  // On a promise that a library has silenced, the wrapped failure would be lost.
  if (isSilenced(promise.state) || !listener.wraps(caught.source, promise)) return;
  caught.passOn();
  merge(failure, caught.source.failure(), listener);
  promise.source = caught.source;
}

function merge(newer: Failure, older: Failure, listener: LineageListener): void {
  beganIn.delete(newer);
  mergeInto(older, newer);
  listener.merged(newer, older);
}
