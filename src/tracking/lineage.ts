// Decides which failure a rejected promise belongs to, and whether a callback really caught one.
import { isSame } from '../support/values';
import type { Branch } from './branch';
import type { Catch } from './catch';
import { Failure } from './failure';
import { runningCatch } from './running';
import type { TrackedPromise } from './tracked-promise';

export interface LineageListener {
  /** A catch has got this promise's reason, and rejected with another. True if it is still the same failure. */
  wraps(source: Branch, reason: unknown): boolean;
  /** A new failure has turned out to be a rethrow or a wrapper of an older one. */
  merged(newer: Failure, older: Failure): void;
}

/** The catch in which a new failure began, until it is seen to leave that catch or the digest ends. */
const beganIn = new WeakMap<Failure, Catch<TrackedPromise>>();

/** Gives a promise that has just been rejected its failure: one that flowed into it, or a new one. */
export function assignFailure(promise: TrackedPromise, byAdoption: boolean, listener: LineageListener): void {
  const giver = findGiver(promise);
  const parent = findParent(promise, giver, listener);
  if (giver) runningCatch()?.passOn();
  if (parent) promise.awaitedCatch?.passOn();

  const from = parent ?? giver;
  const failure = from ? from.failure() : startFailure(promise, byAdoption);
  promise.reject({
    failure,
    way: !from ? 'began here' : giver && !byAdoption ? 'handed over' : 'flowed',
    parent: parent ?? findWrapped(promise, failure, listener),
    giver,
  });
}

/** For a promise whose digest is over. A rejection that a catch made and left lying wraps nothing later. */
export function settleLineage(promise: TrackedPromise): void {
  promise.cutLinks();
  if (promise.creation?.during) beganIn.delete(promise.failure());
}

/**
 * When two branches of one failure meet in a `$q.all` or a deferred, the later catch finds the promise
 * rejected already. It returns normally, but it has caught nothing.
 */
export function noticeSecondHandOver(promise: TrackedPromise): void {
  const caught = runningCatch();
  if (!caught || !promise.wasHandedFailure() || caught.source === promise) return;
  if (caught.source.failure() === promise.failure()) caught.passOn();
}

function isMadeBy(caught: Catch, promise: TrackedPromise): boolean {
  return caught.startedAt === promise.creation?.during;
}

/** The promise whose catch is running, if that catch has just given its reason to this promise. */
function findGiver(promise: TrackedPromise): TrackedPromise | undefined {
  const caught = runningCatch();
  // `$q.reject(reason)` in a catch is a failure of its own, unless it is returned and then merges.
  if (!caught || isMadeBy(caught, promise)) return undefined;
  return isSame(caught.source.reason(), promise.reason()) ? caught.source : undefined;
}

/** The promise that this one subscribed to, if its failure has come through. */
function findParent(
  promise: TrackedPromise,
  giver: TrackedPromise | undefined,
  listener: LineageListener,
): TrackedPromise | undefined {
  const { source, awaitedCatch } = promise;
  if (!source || !isSame(source.reason(), promise.reason())) return undefined;
  if (!giver || giver.failure() === source.failure()) return source;

  // The catch returned a promise with the same reason: a rethrow, unless that had failed before.
  const returned = giver.failure();
  if (!awaitedCatch || returned.beganAt < awaitedCatch.startedAt) return undefined;
  merge(returned, source.failure(), listener);
  return source;
}

function startFailure(promise: TrackedPromise, byAdoption: boolean): Failure {
  // A promise's own catch can reject it in only two ways: by what it returns, or by a throw.
  const caught = (!byAdoption && promise.awaitedCatch) || runningCatch();
  if (!caught) return new Failure(promise.context());

  // It continues the work that failed before, as when `$http` replaces a raw response by its own.
  const failure = new Failure(caught.source.failure().context);
  if (!caught.result.isSideBranch()) beganIn.set(failure, caught);
  return failure;
}

/**
 * The promise whose failure this one wraps. A new reason has left its catch once it reaches a promise
 * that the catch did not make: the catch's result, or a deferred.
 */
function findWrapped(
  promise: TrackedPromise,
  failure: Failure,
  listener: LineageListener,
): TrackedPromise | undefined {
  const caught = beganIn.get(failure);
  if (!caught || isMadeBy(caught, promise)) return undefined;
  beganIn.delete(failure);

  const { source } = caught;
  // On a promise that a library has silenced, the wrapped failure would be lost.
  if (promise.isSilenced() || !listener.wraps(source, promise.reason())) return undefined;
  caught.passOn();
  merge(failure, source.failure(), listener);
  return source;
}

function merge(newer: Failure, older: Failure, listener: LineageListener): void {
  beganIn.delete(newer);
  newer.mergeInto(older);
  listener.merged(newer, older);
}
