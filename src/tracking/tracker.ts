// Turns what happens to promises into what happens to failures.
import type { auto, IQService } from 'angular';
import {
  callbackOf,
  canObserve,
  isRejected,
  observePromises,
  rejectWithoutLog,
  replaceCallback,
  resultOf,
  type Subscriber,
} from '../angular/promise-state';
import { logsWhatCallbacksThrow } from '../angular/versions';
import { watchResults } from '../support/patching';
import { type Callback, isFunction, type Properties, prototypeOf } from '../support/values';
import type { Branch } from './branch';
import { Catch } from './catch';
import { keepClassShapes } from './class-shapes';
import { type CollectorListener, createCollector } from './collector';
import { resumed } from './context';
import { assignFailure, type LineageListener, noticeSecondHandOver } from './lineage';
import { makeAll, makeSideBranch } from './promises';
import { currentContext, runCallback, runningCatch } from './running';
import { createDigestScheduler, createTickScheduler } from './schedulers';
import { captureOrigin, currentAttachment } from './stacks';
import { notingThrow, takeThrow } from './throws';
import { type State, type TrackedPromise, trackedPromiseOf } from './tracked-promise';

export interface TrackingOptions {
  readonly $injector: auto.IInjectorService;
  /** False for `$$q`, whose callbacks run from timers. */
  readonly usesDigest: boolean;
  /** Whether `thrown` must hear of what promise callbacks throw. It makes every promise slower. */
  readonly watchesThrows: boolean;
  readonly traceOrigins: boolean;
}

export interface TrackingListener extends CollectorListener, LineageListener {
  /** A promise has been rejected by a throw. */
  thrown(branch: Branch, isLogged: boolean): void;
  catchStarts(caught: Catch): void;
  /** A promise that was given to `idle` has got a subscriber after all. */
  subscribedLate(branch: Branch): void;
}

/** Follows failures through the promises of a service, unless another library makes those. Says if it does. */
export function track(service: IQService, options: TrackingOptions, listener: TrackingListener): boolean {
  const { promise } = service.defer();
  const prototype = prototypeOf(promise);
  if (!prototype || !canObserve(promise)) return false;

  const { $injector, usesDigest, traceOrigins } = options;
  // Where $q would log a throw itself, it must be kept from doing so.
  const watchesThrows = options.watchesThrows || logsWhatCallbacksThrow;
  const watchesAll = traceOrigins || watchesThrows || !usesDigest;
  const scheduler = usesDigest ? createDigestScheduler($injector) : createTickScheduler($injector);
  const collector = createCollector($injector, scheduler, listener);

  function run(result: TrackedPromise, callback: Callback, value: unknown): unknown {
    const { creation, source } = result;
    if (creation) creation.context = resumed(creation.context);
    const caught = (result.awaitedCatch = source && new Catch(source, result));
    if (caught) listener.catchStarts(caught);
    if (caught?.source.failure().areCatchesWatched) collector.addCatch(caught);
    return runCallback(result.context(), caught, callback, value);
  }

  function watched(subscriber: Subscriber, result: TrackedPromise, callback: Callback): Callback {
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
    const resultState = resultOf<TrackedPromise>(subscriber);
    if (!resultState) return;
    const result = trackedPromiseOf(resultState);
    if (hasFailed) result.receiveFrom(trackedPromiseOf(source));
    if (traceOrigins && result.creation) result.creation.origin = trackedPromiseOf(source).origin();
    const callback = callbackOf(source, subscriber);
    if (isFunction(callback)) replaceCallback(source, subscriber, watched(subscriber, result, callback));
  }

  function noteSubscribers(promise: TrackedPromise): void {
    const areLate = promise.subscribers === 'none in time';
    promise.subscribers = 'served';
    if (areLate) listener.subscribedLate(promise);
  }

  observePromises<TrackedPromise>(prototype, {
    watchesAll,
    created(state) {
      const context = currentContext();
      const during = runningCatch()?.startedAt;
      const origin = traceOrigins ? captureOrigin() : undefined;
      state.isWatched = watchesAll;
      if (context || during || origin)
        trackedPromiseOf(state).creation = { context, during, origin, attachedAt: currentAttachment() };
    },
    touched(state) {
      // A callback that labelled work attaches must run with its labels, also on an older promise.
      if (currentContext()) state.isWatched = true;
      if (isRejected(state)) noticeSecondHandOver(trackedPromiseOf(state), listener);
    },
    fulfilled(state) {
      const tracked = trackedPromiseOf(state);
      tracked.source = tracked.awaitedCatch = undefined;
    },
    rejected(state, byAdoption) {
      const tracked = trackedPromiseOf(state);
      if (tracked.rejectByShortcut()) return;
      assignFailure(tracked, byAdoption, listener);
      const thrown = takeThrow(state.value);
      collector.addRejected(tracked);
      if (thrown) listener.thrown(tracked, thrown.isLogged);
    },
    delivering(state, subscribers) {
      scheduler.noteActivity();
      const hasFailed = isRejected(state);
      if (hasFailed) noteSubscribers(trackedPromiseOf(state));
      for (const subscriber of subscribers) prepare(subscriber, state, hasFailed);
    },
  });
  trackFinally(prototype, watchesThrows);
  watchResults(service, 'all', makeAll);
  keepClassShapes();
  return true;
}

/** To `$q`, `finally` is an ordinary pair of handlers, which also hide what its callback throws. */
function trackFinally(prototype: Properties, watchesThrows: boolean): void {
  const original = prototype.finally;
  if (!isFunction(original)) return;
  prototype.finally = function (this: unknown, callback: unknown, onProgress: unknown): unknown {
    const noting = watchesThrows && isFunction(callback) ? () => notingThrow(callback, false) : callback;
    const result = original.call(this, noting, onProgress);
    makeSideBranch(result);
    return result;
  };
}
