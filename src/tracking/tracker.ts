// Turns what happens to promises into what happens to failures.
import type { auto, IQService } from 'angular';
import {
  canObserve,
  observePromises,
  rejectWithoutLog,
  resultOf,
  type Subscriber,
} from '../angular/promise-state';
import { logsWhatCallbacksThrow } from '../angular/versions';
import { type Callback, isFunction, type Properties, prototypeOf } from '../support/values';
import { Collector, type CollectorListener } from './collector';
import { currentContext, runCallback } from './context';
import type { Catch } from './handler';
import { captureOrigin } from './origins';
import { markAsSideBranch } from './promises';
import { createDigestScheduler, createTickScheduler } from './schedulers';
import { keepSpecimens } from './specimens';
import { notingThrow, takeThrow } from './thrown';
import {
  type Branch,
  type LineageListener,
  passageOf,
  passThrough,
  type PromiseRecord,
  type State,
  type TrackedPromise,
  trackedPromiseOf,
} from './tracked-promise';

export interface TrackingOptions {
  readonly $injector: auto.IInjectorService;
  /** False for `$$q`, whose callbacks run from timers. */
  readonly usesDigest: boolean;
  /** Whether `thrown` must hear of what promise callbacks throw. It makes every promise slower. */
  readonly watchesThrows: boolean;
  readonly tracesOrigins: boolean;
}

export interface TrackingListener extends CollectorListener, LineageListener {
  /** A promise has been rejected by a throw. */
  thrown(branch: Branch, isLogged: boolean): void;
  handlerStarts(handler: Catch): void;
  /** A promise that was given to `idle` has got a subscriber after all. */
  subscribedLate(branch: Branch): void;
}

/** Follows failures through the promises of a service, unless another library makes those. Says if it does. */
export function track(service: IQService, options: TrackingOptions, listener: TrackingListener): boolean {
  const { promise } = service.defer();
  const prototype = prototypeOf(promise);
  if (!prototype || !canObserve(promise)) return false;

  const { $injector, usesDigest, tracesOrigins } = options;
  // Where $q would log a throw itself, it must be kept from doing so.
  const watchesThrows = options.watchesThrows || logsWhatCallbacksThrow;
  const watchesAll = tracesOrigins || watchesThrows || !usesDigest;
  const scheduler = usesDigest ? createDigestScheduler($injector) : createTickScheduler($injector);
  const collector = new Collector(scheduler, listener);

  function run(result: TrackedPromise, callback: Callback, value: unknown): unknown {
    const handler = result.startCallback();
    if (handler) listener.handlerStarts(handler);
    if (handler?.source.failure().areCatchesWatched()) collector.addCatch(handler);
    return runCallback(result.context, handler, callback, value);
  }

  function follow(subscriber: Subscriber, result: TrackedPromise, callback: Callback): Callback {
    return (value) => {
      if (!watchesThrows) return run(result, callback, value);
      try {
        return notingThrow(() => run(result, callback, value), false);
      } catch (thrown) {
        if (!rejectWithoutLog(subscriber, thrown)) throw thrown;
      }
    };
  }

  function prepare(subscriber: Subscriber, source: State, hasFailed: boolean): void {
    const resultState = resultOf<PromiseRecord>(subscriber);
    if (!resultState) return;
    const callback = source.callbackOf(subscriber);
    if (hasFailed && !callback && !tracesOrigins && passThrough(source, resultState)) return;

    const result = trackedPromiseOf(resultState);
    if (hasFailed) result.receiveFrom(trackedPromiseOf(source));
    if (tracesOrigins) result.inheritOrigin(trackedPromiseOf(source));
    if (isFunction(callback)) source.replaceCallback(subscriber, follow(subscriber, result, callback));
  }

  observePromises<PromiseRecord>(prototype, {
    watchesAll,
    created(state) {
      state.isWatched = watchesAll;
      trackedPromiseOf(state).noteCreation(currentContext(), tracesOrigins ? captureOrigin() : undefined);
    },
    touched(state) {
      // A callback that marked work attaches must run with its marks, also on an older promise.
      if (currentContext()) state.isWatched = true;
      if (state.isRejected() && !passageOf(state)) trackedPromiseOf(state).noticeSecondHandOver();
    },
    fulfilled(state) {
      trackedPromiseOf(state).forgetSource();
    },
    rejected(state, byAdoption) {
      if (passageOf(state)) return;
      const tracked = trackedPromiseOf(state);
      tracked.assignFailure(byAdoption, listener);
      const thrown = takeThrow(state.value);
      collector.addRejected(tracked);
      if (thrown) listener.thrown(tracked, thrown.isLogged);
    },
    delivering(state, subscribers) {
      scheduler.noteActivity();
      const hasFailed = state.isRejected();
      if (hasFailed && !passageOf(state) && trackedPromiseOf(state).noteDelivery())
        listener.subscribedLate(trackedPromiseOf(state));
      for (const subscriber of subscribers) prepare(subscriber, state, hasFailed);
    },
  });
  trackFinally(prototype, watchesThrows);
  keepSpecimens();
  return true;
}

/** To `$q`, `finally` is an ordinary pair of handlers, which also hide what its callback throws. */
function trackFinally(prototype: Properties, watchesThrows: boolean): void {
  const original = prototype.finally;
  if (!isFunction(original)) return;
  prototype.finally = function (this: unknown, callback: unknown, onProgress: unknown): unknown {
    const watched = watchesThrows && isFunction(callback) ? () => notingThrow(callback, false) : callback;
    const result = original.call(this, watched, onProgress);
    markAsSideBranch(result);
    return result;
  };
}
