// Every reason for which a failure is told, or is not. The inspector puts these into words.
import { includes } from '../support/values';

/** These leave one branch alone. Another branch of the failure may still be reported. */
const LEAVING = ['optionalCatch', 'caught on purpose', 'caught', 'reported before'] as const;

/** These settle the failure, so that no router or browser prints it. */
type Dropping = 'marked' | 'cancelled' | 'not modified' | 'ignored';

export type NoReport = (typeof LEAVING)[number] | Dropping;

/** The interceptor has dealt with the call as it failed. */
export type CallEnding = 'silent' | 'silentIf' | 'onStatus' | 'renewal outage' | 'cancelled' | 'discarded';

/** What a call waits for before it is sent again. */
export type WaitingFor = 'retry' | 'renewal' | 'turn' | 'hold';

/** Why a call was not sent again. */
export type GivenUp = 'outdated' | 'stopped' | 'discarded' | 'let go' | 'no room';

/** Who took the failure. `unheard` is nobody: the log is switched off. */
export type Taker = 'ifUnhandled' | 'onUnhandled' | 'listener' | 'logged' | 'unheard';

/** `loop` is for work that a report has started, whose failure goes to the console alone. */
export type Why = NoReport | CallEnding | Taker | 'waiting' | 'shown' | 'collapsed' | 'loop';

/** A message on the page that is about a failure. It stands for the failure only if the user can see it. */
export interface FoundMessage {
  readonly element: Element;
  readonly isSeen: boolean;
}

/** Why a failure is no news to the user. */
export interface Collapse {
  readonly rule: 'collapseWithin' | 'repeat' | 'outage';
  /** The method, URL and status of the failure that the user was told of. */
  readonly earlier: string;
  /** `onUnhandled` rethrows, so the failure skips that step alone. */
  readonly goesOn: boolean;
}

export interface Decision {
  readonly why: Why;
  readonly found?: FoundMessage;
  readonly collapse?: Collapse;
}

/** Whether nobody else, such as a router or the browser, need print the failure. */
export function settles(why: Why): boolean {
  return why !== 'waiting' && why !== 'unheard' && !includes(LEAVING, why);
}
