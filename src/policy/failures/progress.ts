// How far each failure has got. Every change of that is in `advance`.
import type { IPromise, IQService } from 'angular';
import { ensure, extend, isObject } from '../../support/values';
import { type Catch, failedBranchOf, type Failure } from '../../tracking';
import type { FailedCall } from './failed-call';

/**
 * - `open`: nobody has dealt with it;
 * - `reported`: it is due a report, and nobody has taken it;
 * - `taken`: it has been dropped or told, though a later loose end is reported again;
 * - `closed`: no branch of it is to be reported any more;
 * - `handled`: the same, because the app has said so.
 */
export type Stage = 'open' | 'reported' | 'taken' | 'closed' | 'handled';

export type Transition =
  /** It went to `$exceptionHandler` when it was thrown. */
  | { type: 'logged' }
  | { type: 'ended a call'; call: FailedCall }
  | { type: 'handled' }
  | { type: 'reported' }
  | { type: 'taken'; isFinal: boolean }
  /** Another failure stands in its place. */
  | { type: 'replaced' }
  /** The user has asked again for something that it stops, as with a route whose resolve is cached. */
  | { type: 'needed again' }
  | { type: 'merged'; other: State };

interface State {
  readonly stage: Stage;
  readonly isLogged: boolean;
  readonly call?: FailedCall;
}

function advance({ stage, isLogged }: State, transition: Transition): Partial<State> {
  const to = (next: Stage): Partial<State> => ({ stage: stage === 'handled' ? stage : next });
  switch (transition.type) {
    case 'logged':
      return { isLogged: true };
    case 'ended a call':
      return { call: transition.call };
    case 'handled':
    case 'reported':
      return to(transition.type);
    case 'taken':
      return to(stage === 'closed' || transition.isFinal ? 'closed' : 'taken');
    case 'replaced':
      return to('closed');
    case 'needed again':
      return to('open');
    case 'merged': {
      const { other } = transition;
      // Two calls merge if they are mapped to one constant. What became of the first says nothing of the second.
      const merged = to(other.stage === 'open' || other.call ? stage : other.stage);
      return { ...merged, isLogged: isLogged || other.isLogged };
    }
  }
}

/** Its fields are read-only, so that nothing but `apply` changes them. */
export class Progress implements State {
  readonly stage: Stage = 'open';
  readonly isLogged: boolean = false;
  readonly call: FailedCall | undefined = undefined;

  /** Whether someone has been told, or has said that nobody need be. */
  isSettled(): boolean {
    return this.stage !== 'open' && this.stage !== 'reported';
  }

  apply(transition: Transition): void {
    extend(this, advance(this, transition));
  }
}

const progressByFailure = new WeakMap<Failure, Progress>();

/** The latest call that had each object as its response, its error, its mapped reason or a wrapper. */
const progressByReason = new WeakMap<object, Progress>();

export function progressOf(failure: Failure): Progress {
  return ensure(progressByFailure, failure, () => new Progress());
}

/** The call whose failure a catch has got. */
export function callOf(caught: Catch | undefined): FailedCall | undefined {
  return caught && progressByFailure.get(caught.source.failure())?.call;
}

export function mergeProgress(newer: Failure, older: Failure): void {
  const progress = progressByFailure.get(newer);
  if (!progress) return;
  const [kept, other] = progress.call ? [progress, progressOf(older)] : [progressOf(older), progress];
  kept.apply({ type: 'merged', other });
  progressByFailure.set(older, kept);
}

/** `progress` is that of the call's last attempt, so that what an interceptor has said of it holds. */
export function rejectAsCall(
  $q: IQService,
  reason: unknown,
  call: FailedCall,
  progress: Progress,
): IPromise<never> {
  progress.apply({ type: 'ended a call', call });
  [call.reason, call.error, call.error.response].forEach((each) => noteReasonOfCall(each, progress));

  const rejection = $q.reject(reason);
  const failure = failedBranchOf(rejection)?.failure();
  if (failure) {
    progressByFailure.set(failure, progress);
    failure.areCatchesWatched = !!call.reportsIfCaught;
  }
  return rejection;
}

export function noteReasonOfCall(reason: unknown, progress: Progress): void {
  if (isObject(reason)) progressByReason.set(reason, progress);
}

export function progressOfLastCallWith(reason: unknown): Progress | undefined {
  return isObject(reason) ? progressByReason.get(reason) : undefined;
}

/**
 * Finds a call again after its response or its error has left `$q`, as through a timer. Its other reasons
 * prove nothing, because they may be constants that other failures share.
 */
export function progressOfCallBehind(reason: unknown): Progress | undefined {
  const progress = progressOfLastCallWith(reason);
  const error = progress?.call?.error;
  return error && (reason === error || reason === error.response) ? progress : undefined;
}

/** The progress of the call that a failure comes from. If it comes from none, its own. */
export function progressOfCall(progress: Progress, reason: unknown): Progress {
  return progress.call ? progress : (progressOfCallBehind(reason) ?? progress);
}
