import type { HttpError } from '../api/errors';
import type { UnhandledEvent } from '../api/rejections';
import type { Context } from '../tracking';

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
  /** With `shownIn`: looks at the page, and says whether the app has told the user itself. */
  readonly isShown: (() => boolean) | undefined;
}
