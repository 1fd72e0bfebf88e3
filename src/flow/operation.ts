import type { IPromise } from 'angular';
import type { CancelSource, Run } from '../api/flow';
import { invoke } from '../calls/invoke';
import { CancelledError } from '../errors/cancelled-error';
import { TimeoutError } from '../errors/timeout-error';
import type { Runtime } from '../policy/runtime';
import { type Catch, withCatch } from '../tracking';
import { hasFired, onFire } from './cancel-source';
import { startTimer } from './timer';

type Outcome = (valueOrReason: unknown, caught?: Catch) => void;

/** A promise that owns timers, listeners and a running task, and lets go of them all when it settles. */
export interface Operation {
  readonly promise: IPromise<unknown>;
  readonly resolve: Outcome;
  readonly reject: Outcome;
  readonly notify: Outcome;
  readonly cancel: () => void;
  readonly hasEnded: () => boolean;
  readonly after: (milliseconds: number, callback: () => void) => void;
  /** Runs a task. If the operation ends meanwhile, the task is told, and its outcome is dropped. */
  readonly run: (task: (run: Run) => unknown, attempt: number, onValue?: Outcome, onReason?: Outcome) => void;
}

export interface OperationOptions {
  readonly source?: CancelSource;
  readonly timeLimit?: number;
  /** Its waits do not keep the page from being stable. */
  readonly isBackground?: boolean;
}

export function startOperation(
  { $q, $injector }: Runtime,
  { source, timeLimit, isBackground = false }: OperationOptions = {},
): Operation {
  const deferred = $q.defer<unknown>();
  const cleanUps = new Set<() => void>();
  let ended = false;

  const ending = (method: 'resolve' | 'reject') => (result: unknown) => {
    ended = true;
    cleanUps.forEach((cleanUp) => cleanUp());
    cleanUps.clear();
    deferred[method](result);
  };
  const resolve = ending('resolve');
  const reject = ending('reject');
  const notify: Outcome = (progress) => deferred.notify(progress);

  function cancel(): void {
    if (!ended) reject(new CancelledError());
  }

  function after(milliseconds: number, callback: () => void): void {
    if (ended) return;
    const cancelTimer = startTimer($injector, milliseconds, isBackground, () => {
      cleanUps.delete(cancelTimer);
      callback();
    });
    cleanUps.add(cancelTimer);
  }

  function run(task: (run: Run) => unknown, attempt: number, onValue?: Outcome, onReason?: Outcome): void {
    if (ended) return;
    // One for each run, since $http subscribes to it for good.
    const cancelled = $q.defer<void>();
    const cancelRun = (): void => cancelled.resolve();
    const whileWanted =
      (outcome: Outcome): Outcome =>
      (result, caught) => {
        cleanUps.delete(cancelRun);
        if (ended) drop(caught);
        else outcome(result, caught);
      };
    cleanUps.add(cancelRun);
    invoke($q, () => task({ attempt, cancelled: cancelled.promise })).then(
      whileWanted(onValue || resolve),
      withCatch(whileWanted(onReason || reject)),
      notify,
    );
  }

  if (source && hasFired(source)) cancel();
  else if (source) cleanUps.add(onFire($q, source, cancel));
  if (timeLimit !== undefined)
    after(timeLimit, () => reject(new TimeoutError(`Timed out after ${timeLimit} ms`)));

  return { promise: deferred.promise, resolve, reject, notify, cancel, hasEnded: () => ended, after, run };
}

/** Settles the operation as the promise settles, unless something else comes first. */
export function settleWith(operation: Operation, promise: IPromise<unknown>): IPromise<unknown> {
  const onReason = withCatch((reason, caught) =>
    operation.hasEnded() ? drop(caught) : operation.reject(reason),
  );
  promise.then(operation.resolve, onReason, operation.notify);
  return operation.promise;
}

/** Nobody wants the outcome any more. If it is a failure, that says nothing about its other branches. */
function drop(caught: Catch | undefined): void {
  caught?.declare('incidental');
}
