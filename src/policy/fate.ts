// What has become of each failure. Every change of that is in `advance`.
import type { IPromise, IQService } from 'angular';
import { isObject } from '../support/values';
import { type Catch, failedBranchOf, type Failure } from '../tracking';
import type { FailedCall } from './failed-call';

/**
 * - `open`: nobody has dealt with it;
 * - `reported`: it has got past step 1, and nobody has taken it;
 * - `taken`: the steps have dropped it or told someone, though a later loose end takes them again;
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

function advance(state: State, transition: Transition): State {
  const { stage } = state;
  const hasEnded = stage === 'closed' || stage === 'handled';
  const to = (next: Stage): State => (stage === 'handled' ? state : { ...state, stage: next });

  switch (transition.type) {
    case 'logged':
      return { ...state, isLogged: true };
    case 'ended a call':
      return { ...state, call: transition.call };
    case 'handled':
      return to('handled');
    case 'reported':
      return hasEnded ? state : to('reported');
    case 'taken':
      return to(hasEnded || transition.isFinal ? 'closed' : 'taken');
    case 'replaced':
      return to('closed');
    case 'needed again':
      return to('open');
    case 'merged': {
      const { other } = transition;
      // Two calls merge if they are mapped to one constant. What became of the first says nothing of the second.
      const merged = other.stage === 'open' || other.call ? state : to(other.stage);
      return { ...merged, isLogged: state.isLogged || other.isLogged };
    }
  }
}

export class Fate {
  private state: State = { stage: 'open', isLogged: false };

  get stage(): Stage {
    return this.state.stage;
  }

  get isLogged(): boolean {
    return this.state.isLogged;
  }

  get call(): FailedCall | undefined {
    return this.state.call;
  }

  /** Whether someone has been told, or has said that nobody need be. */
  isSettled(): boolean {
    return this.stage !== 'open' && this.stage !== 'reported';
  }

  apply(transition: Transition): void {
    this.state = advance(this.state, transition);
  }

  absorb(other: Fate): void {
    this.apply({ type: 'merged', other: other.state });
  }
}

const fatesByFailure = new WeakMap<Failure, Fate>();

/** The latest call that had each object as its response, its error, its mapped reason or a wrapper. */
const fatesByReason = new WeakMap<object, Fate>();

export function fateOf(failure: Failure): Fate {
  let fate = fatesByFailure.get(failure);
  if (!fate) fatesByFailure.set(failure, (fate = new Fate()));
  return fate;
}

/** The call whose failure a catch has got. */
export function callOf(caught: Catch | undefined): FailedCall | undefined {
  return caught && fatesByFailure.get(caught.source.failure())?.call;
}

export function mergeFates(newer: Failure, older: Failure): void {
  const fate = fatesByFailure.get(newer);
  if (!fate) return;
  const [kept, other] = fate.call ? [fate, fateOf(older)] : [fateOf(older), fate];
  kept.absorb(other);
  fatesByFailure.set(older, kept);
}

/** `fate` is that of the call's last attempt, so that what an interceptor has said of it holds. */
export function rejectAsCall($q: IQService, reason: unknown, call: FailedCall, fate: Fate): IPromise<never> {
  fate.apply({ type: 'ended a call', call });
  [call.reason, call.error, call.error.response].forEach((each) => noteReasonOfCall(each, fate));

  const rejection = $q.reject(reason);
  const failure = failedBranchOf(rejection)?.failure();
  if (failure) {
    fatesByFailure.set(failure, fate);
    failure.areCatchesWatched = !!call.reportsIfCaught;
  }
  return rejection;
}

export function noteReasonOfCall(reason: unknown, fate: Fate): void {
  if (isObject(reason)) fatesByReason.set(reason, fate);
}

export function fateOfLastCallWith(reason: unknown): Fate | undefined {
  return isObject(reason) ? fatesByReason.get(reason) : undefined;
}

/**
 * Finds a call again after its response or its error has left `$q`, as through a timer. Its other reasons
 * prove nothing, because they may be constants that other failures share.
 */
export function fateOfCallBehind(reason: unknown): Fate | undefined {
  const fate = fateOfLastCallWith(reason);
  const error = fate?.call?.error;
  return error && (reason === error || reason === error.response) ? fate : undefined;
}

/** The fate of the call that a failure comes from. If it comes from none, its own. */
export function fateOfCall(fate: Fate, reason: unknown): Fate {
  return fate.call ? fate : (fateOfCallBehind(reason) ?? fate);
}
