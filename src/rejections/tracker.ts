import {
  observePromises,
  type PromiseState,
  REJECTED,
  rejectWithoutLog,
  resultOf,
  type Subscriber,
} from '../internals';
import { type Callback, isFunction, isSame } from '../support/values';
import { ambient, notingThrow } from './ambient';
import { createCollector } from './collector';
import { hostLogsThrown } from './host';
import { assignFailure, noticeRepeatedRelay, passThrough, startHandler } from './lineage';
import { noteExit } from './native';
import { captureOrigin } from './origins';
import type { Policy } from './policy';
import { announceIfHandledLate } from './steps';
import { logThrownInCallback } from './thrown';
import { type Trail, trailOf, trailOfPromise } from './trail';

/** Follows failures through the promises that have this prototype. */
export function track(policy: Policy, prototype: { finally: unknown }, usesDigest: boolean): void {
  const { traceOrigins, watchNative } = policy;
  const watchesThrows = hostLogsThrown || policy.logThrown !== 'never';
  const watchesAll = traceOrigins || watchesThrows || !usesDigest;
  const collector = createCollector(policy, usesDigest);

  function follow(subscriber: Subscriber, result: Trail, callback: Callback): Callback {
    return (value) => {
      if (!watchesThrows) return runFor(result, callback, value);
      try {
        return notingThrow(() => runFor(result, callback, value));
      } catch (thrown) {
        if (!rejectWithoutLog(subscriber, thrown)) throw thrown;
      }
    };
  }

  function prepare(subscriber: Subscriber, source: PromiseState): void {
    const result = resultOf(subscriber);
    const callback = subscriber[source.code];
    if (!result) return;
    const trail = trailOf(result);
    if (source.code === REJECTED) trail.parent = source.trail;
    if (traceOrigins) trail.origin = trailOf(source).origin;
    if (isFunction(callback)) subscriber[source.code] = follow(subscriber, trail, callback);
  }

  observePromises(prototype, {
    watchesAll,
    created(state) {
      const trail = trailOf(state);
      state.watched = watchesAll;
      trail.zone = ambient.zone;
      trail.madeDuring = ambient.handling && ambient.handling.handlerStartedAt;
      if (traceOrigins) trail.origin = captureOrigin();
    },
    touched(state) {
      if (ambient.zone) state.watched = true;
      if (state.trail) noticeRepeatedRelay(state.trail);
    },
    rejected(state, byAdoption) {
      const trail = trailOf(state);
      if (state.pending && passThrough(trail)) return;
      const failure = assignFailure(trail, state.value, byAdoption);
      if (trail.fallback) failure.hasFallback = true;
      const { thrown } = ambient;
      ambient.thrown = undefined;
      collector.collect(trail);
      if (!thrown || !isSame(thrown.value, state.value)) return;
      if (thrown.logged) failure.logged = true;
      logThrownInCallback(policy, trail);
    },
    delivering(state, subscribers) {
      collector.isBusy = true;
      if (state.code === REJECTED) {
        const trail = trailOf(state);
        trail.subscribed = true;
        if (watchNative) noteExit(policy, trail);
        announceIfHandledLate(policy, trail);
      }
      for (const subscriber of subscribers) prepare(subscriber, state);
    },
  });

  // To $q, finally is an ordinary pair of handlers, which also hide what its callback throws.
  const originalFinally = prototype.finally as Callback;
  prototype.finally = function (this: unknown, callback: unknown, onProgress: unknown): unknown {
    const watched = watchesThrows && isFunction(callback) ? () => notingThrow(callback) : callback;
    const result = originalFinally.call(this, watched, onProgress) as Trail['promise'];
    trailOfPromise(result).passive = true;
    return result;
  };
}

/** Runs a callback with the ambient facts of the promise that waits for it. */
function runFor(result: Trail, callback: Callback, value: unknown): unknown {
  const { zone, handling } = ambient;
  ambient.zone = result.zone;
  ambient.handling = result.parent && result;
  if (result.parent) startHandler(result);
  try {
    return callback(value);
  } finally {
    ambient.zone = zone;
    ambient.handling = handling;
  }
}
