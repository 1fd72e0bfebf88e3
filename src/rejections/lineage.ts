// Decides which failure a rejected promise belongs to, and whether a handler really caught one.
import { isSame } from '../support/values';
import { ambient } from './ambient';
import { type Failure, failureOf, type Trail } from './trail';

/** Bounds what a promise retains of the chain above it, and the search for its fallback. */
const PASS_LIMIT = 16;

/** Orders events; it has nothing to do with time of day. */
let clock = 0;

/** A handler counts as a catch until the failure is seen to come out of it. */
export function startHandler(result: Trail): void {
  result.handlerStartedAt = ++clock;
  result.catching = !result.passive;
  if (result.catching) failureOf(result.parent!).catches++;
}

/**
 * The shortcut for most steps of a failed chain: with a subscriber and no rejection handler, there is
 * nothing to decide and nothing to judge. Returns false for a promise that must go the long way.
 */
export function passThrough(trail: Trail): boolean {
  const { parent } = trail;
  if (!parent || trail.handlerStartedAt || trail.fallback || parent.passes === PASS_LIMIT) return false;
  trail.passes = parent.passes! + 1;
  trail.parent = undefined;
  trail.inheritedFrom = parent;
  trail.rejectedAt = ++clock;
  trail.failure = parent.failure;
  return true;
}

/** Gives a promise that has just been rejected its failure: one that flowed into it, or a new one. */
export function assignFailure(trail: Trail, reason: unknown, byAdoption: boolean): Failure {
  const { handling } = ambient;
  let inherited = sourceOf(trail, reason);
  // `$q.reject(reason)` in a handler is a failure of its own, unless it is returned and merges below.
  const forwarded =
    handling && handling.handlerStartedAt !== trail.madeDuring ? sourceOf(handling, reason) : undefined;

  if (forwarded) passedOn(handling!);
  if (forwarded && inherited && !mergeIfRethrown(failureOf(inherited), failureOf(forwarded), trail))
    inherited = undefined;
  if (inherited) passedOn(trail);

  const source = inherited || forwarded;
  trail.parent = undefined;
  trail.inheritedFrom = inherited;
  trail.forwardedFrom = forwarded;
  trail.relay = forwarded && !byAdoption;
  trail.rejectedAt = ++clock;
  return (trail.failure = source ? failureOf(source) : { reason, bornAt: clock, catches: 0 });
}

/**
 * When two branches of one failure meet in a `$q.all` or a deferred, the later handler finds the
 * promise rejected already. It returns normally, but it has caught nothing.
 */
export function noticeRepeatedRelay(target: Trail): void {
  const { handling } = ambient;
  const source = handling && handling.parent;
  if (source && target.relay && target !== source && failureOf(target) === failureOf(source))
    passedOn(handling);
}

function sourceOf({ parent }: Trail, reason: unknown): Trail | undefined {
  return parent && isSame(failureOf(parent).reason, reason) ? parent : undefined;
}

function passedOn(result: Trail): void {
  if (result.catching) failureOf(result.parent!).catches--;
  result.catching = false;
}

/** A returned promise with the same reason is a rethrow, unless it had failed before the handler began. */
function mergeIfRethrown(received: Failure, returned: Failure, result: Trail): boolean {
  if (returned !== received && returned.bornAt > result.handlerStartedAt!) {
    returned.mergedInto = received;
    received.catches += returned.catches;
    received.logged ||= returned.logged;
    received.hasFallback ||= returned.hasFallback;
    received.claim = returned.claim || received.claim;
    return true;
  }
  return returned === received;
}
