import type { HttpError } from '../../api/errors';
import type { UnhandledEvent } from '../../api/rejections';
import type { Context } from '../../tracking';
import type { Collapse, FoundMessage } from '../decisions';

export type DefaultHandler = (reason: unknown, event: UnhandledEvent) => unknown;

/** What the HTTP interceptor has to say about the failure of a call. */
export interface FailedCall {
  readonly error: HttpError;
  /** What its caller gets: the response, unless `mapError` or another interceptor has replaced it. */
  readonly reason: unknown;
  /** The context in which the call began. */
  readonly context: Context;
  readonly isSilent: boolean;
  /** It was started by the very `onStatus` handler that it would now set off. */
  readonly closesLoop: boolean;
  /** Whether it matches `reportCaught`, if that option is given. */
  readonly reportsIfCaught: boolean | undefined;
  readonly includesWrapped: boolean;
  /** Comes after every `ifUnhandled` handler. */
  readonly defaultHandler: DefaultHandler | undefined;
  /** To be asked just before `defaultHandler`. A failure that it gives an answer for counts as told. */
  readonly collapse: () => Collapse | undefined;
  readonly noteCollapsed: (collapse: Collapse) => void;
  /** With `shownIn`: looks for the app's own message. One that quotes any of `companions` will do as well. */
  readonly findMessage: ((companions: HttpError[]) => FoundMessage | undefined) | undefined;
  readonly noteShown: () => void;
}
