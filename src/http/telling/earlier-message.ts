import type { Action } from '../user/user-actions';

/** A toast, or a message of the app's, by which the user was told of a failure. */
export interface EarlierMessage {
  /** The method, URL and status of that failure. */
  readonly summary: string;
  readonly elapsed: () => number;
  /** The last thing that the user had done by then. */
  readonly action: Action | undefined;
  /** The same, for when the call that has failed began. */
  readonly actionOfCall: Action | undefined;
  /** The outage that it was about. */
  readonly outage?: { readonly endedBy?: string };
  /** Whether `onUnhandled` rethrew. Missing if the app has shown the failure, which says nothing about the log. */
  readonly wasRethrown?: boolean;
}

/** A failure and those that repeat it. */
export interface Series {
  told?: EarlierMessage;
}
