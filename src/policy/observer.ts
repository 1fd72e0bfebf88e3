import type { HttpError } from '../api/errors';
import type { CallEnding, Decision } from './decisions';
import type { FailedCall } from './failed-call';
import type { Fate } from './fate';
import type { Report } from './reports';

/** What the inspector hears. It only listens, and must not throw. */
export interface Observer {
  /** An answer is a failure, and none of the app's code has had it yet. It is known by its `headers` function. */
  answerFailed(headers: unknown): void;
  callFailed(call: FailedCall, fate: Fate, ending: CallEnding | undefined): void;
  decided(report: Report, decision: Decision): void;
  /** `onUnhandled` is about to run. */
  toasting(error: HttpError): void;
}
