import type { HandledLateEvent, UnhandledEvent } from '../api/rejections';
import { type PromiseState, stateOf } from '../internals';
import type { Zone } from './ambient';

export type Fallback = (reason: unknown, event: UnhandledEvent) => unknown;

/** What the maker of a failure, the HTTP interceptor, has to say about it. */
export interface Claim {
  readonly dealtWith: boolean;
  /** Comes after every `ifUnhandled` handler. */
  readonly fallback: Fallback | undefined;
}

/** One rejection, shared by all the promises that it flows into. */
export interface Failure {
  readonly reason: unknown;
  readonly bornAt: number;
  /** How many rejection handlers received it and have not passed it on. */
  catches: number;
  reported?: boolean;
  logged?: boolean;
  claim?: Claim;
  /** One of its promises has a fallback. Most failures have none, and are spared the search. */
  hasFallback?: boolean;
  /** The failure that this one turned out to be a rethrow of. */
  mergedInto?: Failure;
  /** While a digest is being judged: the loose end that will be reported. */
  looseEnd?: Trail;
}

/** What is known about one promise. A promise that is simply fulfilled never gets one. */
export interface Trail {
  readonly promise: HandledLateEvent['promise'];
  zone?: Zone;
  /** The stack of the code that began the chain. */
  origin?: string;
  /** Made by `finally` or `.success()`: it watches a failure go by, and could not have caught it. */
  passive?: boolean;

  /** The rejected promise that this one subscribed to, until this one settles. */
  parent?: Trail;
  /** When this promise's rejection handler began. */
  handlerStartedAt?: number;
  /** That handler is counted in its failure's `catches`. */
  catching?: boolean;
  /** The `handlerStartedAt` of the rejection handler during which this promise was made. */
  madeDuring?: number;

  failure?: Failure;
  rejectedAt?: number;
  /** A handler passed the failure to this promise's `reject`, as with `$q.all` or a deferred. */
  relay?: boolean;
  /** Whence the failure came. Cut when the digest ends, so that a long chain retains nothing. */
  inheritedFrom?: Trail;
  forwardedFrom?: Trail;
  /** How many promises in a row, ending with this one, the failure only passed through. They keep their links. */
  passes?: number;

  /** From `ifUnhandled` or `optionalCatch` on this very promise. */
  fallback?: Fallback;
  /** The nearest promise upstream that has a fallback. */
  upstream?: Trail;

  subscribed?: boolean;
  reported?: boolean;
}

export function trailOf(state: PromiseState): Trail {
  // One shape for all trails keeps the rejected path fast.
  return (state.trail ||= {
    promise: state.promise,
    zone: undefined,
    passive: false,
    parent: undefined,
    handlerStartedAt: 0,
    catching: false,
    madeDuring: undefined,
    failure: undefined,
    rejectedAt: 0,
    relay: false,
    inheritedFrom: undefined,
    forwardedFrom: undefined,
    passes: 0,
    fallback: undefined,
    upstream: undefined,
    subscribed: false,
  });
}

/** The trail of a promise. One that is not tracked gets a trail that nobody reads. */
export function trailOfPromise(promise: HandledLateEvent['promise']): Trail {
  const state = stateOf(promise);
  return state ? trailOf(state) : { promise };
}

/** The failure of a promise that is known to be rejected. */
export function failureOf(trail: Trail): Failure {
  while (trail.failure!.mergedInto) trail.failure = trail.failure!.mergedInto;
  return trail.failure!;
}

/** The last fallback set wins: it is the caller's, and so nearer than the service's. */
export function setFallback<Target extends Trail['promise']>(promise: Target, fallback: Fallback): Target {
  const trail = trailOfPromise(promise);
  trail.fallback = fallback;
  if (trail.failure) failureOf(trail).hasFallback = true;
  return promise;
}

export function nearestFallback(trail: Trail): Fallback | undefined {
  return (holderOfFallback(trail) || trail).fallback;
}

/** Replaces a promise's links upstream by the one fact needed from them. Its sources must come first. */
export function cutLinks(trail: Trail): void {
  const inherited = holderOfFallback(trail.inheritedFrom);
  const forwarded = holderOfFallback(trail.forwardedFrom);
  // Of two sides, the nearer is the one that the failure passed last.
  const nearer =
    inherited && forwarded && inherited.rejectedAt! > forwarded.rejectedAt! ? inherited : forwarded;
  if (!trail.fallback) trail.upstream = nearer || inherited;
  trail.inheritedFrom = trail.forwardedFrom = undefined;
}

function holderOfFallback(trail: Trail | undefined): Trail | undefined {
  if (!trail || !failureOf(trail).hasFallback) return undefined;
  while (!trail.fallback && trail.passes) trail = trail.inheritedFrom!;
  return trail.fallback ? trail : trail.upstream;
}
