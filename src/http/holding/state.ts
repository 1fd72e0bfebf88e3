// The state of one call that may be held. Every change of that is in `advance`.
import type { HeldOutcome, Pause } from '../../api/http';
import { ANSWERING_TIME } from '../call/attempt';

/** For so many milliseconds, the line waits for an interceptor of the app's that keeps a write. */
const KEEPING_TIME = 5000;
/** So long a read stays held once it has been sent again. It may be a long poll. */
const READING_TIME = 1000;

const SHORTEST_WAIT = 1000;
const LONGEST_WAIT = 15000;

/**
 * - `free`: it is not held;
 * - `waiting`: it goes when the line lets it;
 * - `paused`: it goes only at the user's word;
 * - `trying`: it has been let out, and the server has it or is about to;
 * - `kept`: the same, but an interceptor of the app's keeps the request or the answer;
 * - `overdue`: one of those two has taken too long, so that the line goes on without it;
 * - `retrying`, `renewing`: it has had an answer that is no outage, and keeps its place while that is dealt with.
 */
export type Stage = 'free' | 'waiting' | 'paused' | 'trying' | 'kept' | 'overdue' | 'retrying' | 'renewing';

/** Its times are those of the clock. */
export interface State {
  readonly stage: Stage;
  readonly isRead: boolean;
  /** While it waits, the time of its next try. During a try, the time at which that is overdue. */
  readonly dueAt: number;
  /** A `Retry-After` has set that time. */
  readonly isPutOff?: boolean;
  /** When it was first held, or the user last gave their word. */
  readonly heldAt?: number;
  /** It takes effect whenever the call would wait. A read is given up instead. */
  readonly pause?: Pause;
  /** The user has asked for it to be sent. That is `used` once the try has met an outage. */
  readonly word?: 'fresh' | 'used';
  /** It is to end, unless a try that is under way succeeds. */
  readonly isDiscarded?: boolean;
  /** What the browser said of its connection when the latest attempt left. Missing if that has not left. */
  readonly sentWhile?: 'online' | 'offline';
  readonly mayHaveArrived?: boolean;
  /** Whether the server must not get it twice, going by its latest failure. */
  readonly isUnsafe?: boolean;
  /** For a read: since when it has let earlier writes go first. */
  readonly yieldsSince?: number;
  readonly outcome?: HeldOutcome;
}

export type Transition =
  /** An attempt has begun. */
  | { type: 'made' }
  | { type: 'sent'; isOnline: boolean }
  | { type: 'answered'; status: number }
  | { type: 'kept' }
  | { type: 'failed'; status: number; isUnsafe: boolean }
  /** It has met an outage that has lasted `length` so far. */
  | { type: 'held'; length: number; retryAfter?: number }
  /** It would go now, but has to ask the line. */
  | { type: 'ready' }
  | { type: 'let out' }
  | { type: 'retrying' | 'renewing' }
  | { type: 'time is up' }
  | { type: 'paused'; why: Pause }
  /** There is reason to hope that the server is back. */
  | { type: 'hurried'; isUsersWish: boolean }
  | { type: 'given the word' }
  /** Its origin has answered while the browser says that it is offline. */
  | { type: 'not offline' }
  | { type: 'yields'; isYielding: boolean }
  | { type: 'discarded' }
  /** With no outcome, it goes on as a call that is not held. */
  | { type: 'ended'; outcome?: HeldOutcome };

export function initialState(isRead: boolean): State {
  return { stage: 'free', isRead, dueAt: 0 };
}

export function advance(state: State, transition: Transition, now: number): State {
  const next = { ...state, ...changesOf(state, transition, now) };
  return isResting(next) ? { ...next, stage: next.pause ? 'paused' : 'waiting' } : next;
}

export function isResting({ stage }: State): boolean {
  return stage === 'waiting' || stage === 'paused';
}

/** Whether it has been let out, and the line waits for what comes of that. */
export function isOut({ stage }: State): boolean {
  return stage === 'trying' || stage === 'kept';
}

function changesOf(state: State, transition: Transition, now: number): Partial<State> | false {
  const { stage, isRead, dueAt, heldAt = now, word, sentWhile } = state;
  const isWriteOut = !isRead && isOut(state);

  switch (transition.type) {
    case 'made':
      return { sentWhile: undefined };
    case 'sent':
      return {
        ...(transition.isOnline ? { sentWhile: 'online', mayHaveArrived: true } : { sentWhile: 'offline' }),
        ...(isWriteOut && { stage: 'trying', dueAt: now + ANSWERING_TIME }),
      };
    case 'answered':
      // Whatever the browser thinks of its connection, a status has come from somewhere.
      return transition.status > 0 && { sentWhile: 'online', mayHaveArrived: true };
    case 'kept':
      return isWriteOut && { stage: 'kept', dueAt: now + KEEPING_TIME };
    case 'failed': {
      const { status, isUnsafe } = transition;
      const mayBeDone = sentWhile === 'online' && (status <= 0 || status >= 500);
      return { isUnsafe, ...(isUnsafe && mayBeDone && pausing('may be done twice')) };
    }
    case 'held': {
      const { length, retryAfter } = transition;
      const wait = Math.max(retryAfter ?? Math.min(length / 4, LONGEST_WAIT), SHORTEST_WAIT);
      return { ...waiting(now + wait), isPutOff: retryAfter !== undefined, word: word && 'used' };
    }
    case 'ready':
      return !isResting(state) && waiting(now);
    case 'let out':
      return { stage: 'trying', dueAt: now + (isRead ? READING_TIME : KEEPING_TIME), isPutOff: false };
    case 'retrying':
    case 'renewing':
      return { stage: isRead || stage === 'free' ? 'free' : transition.type };
    case 'time is up':
      return isOut(state) && { stage: isRead ? 'free' : 'overdue' };
    case 'paused':
      return !state.pause && pausing(transition.why);
    case 'hurried':
      return (
        stage === 'waiting' &&
        (transition.isUsersWish || !state.isPutOff) && { dueAt: Math.min(dueAt, now), isPutOff: false }
      );
    case 'given the word':
      // During a try, the user cannot yet know what they would be agreeing to.
      return (
        isResting(state) && {
          ...waiting(now),
          heldAt: now,
          pause: undefined,
          word: 'fresh',
          sentWhile: undefined,
        }
      );
    case 'not offline':
      return (
        sentWhile === 'offline' && {
          sentWhile: 'online',
          mayHaveArrived: true,
          ...(state.isUnsafe && pausing('may be done twice')),
        }
      );
    case 'yields':
      return { yieldsSince: transition.isYielding ? (state.yieldsSince ?? now) : undefined };
    case 'discarded':
      return stage !== 'free' && { isDiscarded: true };
    case 'ended':
      return { stage: 'free', outcome: transition.outcome };
  }

  function waiting(until: number): Partial<State> {
    return {
      stage: 'waiting',
      dueAt: until,
      isPutOff: false,
      heldAt,
      yieldsSince: undefined,
      outcome: undefined,
    };
  }
}

function pausing(pause: Pause): Partial<State> {
  return { pause, word: undefined };
}
