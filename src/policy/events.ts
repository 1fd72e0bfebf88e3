// What the module tells an observer, such as the inspector.
import type { HttpError } from '../api/errors';
import type { HeldCall } from '../api/http';
import type { CallEnding, Decision, GivenUp, WaitingFor } from './decisions';
import type { FailedCall } from './failures/failed-call';
import type { Progress } from './failures/progress';
import type { Report } from './reporting/reports';

export type GuardEvent =
  /** An answer is a failure, and none of the app's code has had it yet. It is known by its `headers` function. */
  | { type: 'answer failed'; headers: unknown }
  /** A call has begun to wait after this failure, or with no `why`, has stopped. `call` only tells calls apart. */
  | { type: 'waiting'; call: object; error: HttpError; why: WaitingFor | undefined }
  | {
      type: 'call failed';
      call: FailedCall;
      progress: Progress;
      ending: CallEnding | undefined;
      givenUp: GivenUp | undefined;
    }
  | { type: 'held'; calls: { call: object; held: HeldCall }[] }
  | { type: 'decided'; report: Report; decision: Decision }
  /** `onUnhandled` is about to run. */
  | { type: 'toasting'; error: HttpError };

export type Observer = (event: GuardEvent) => void;

export function emit({ observer }: { readonly observer?: Observer }, event: GuardEvent): void {
  try {
    observer?.(event);
  } catch (thrown) {
    // An observer's fault is not the app's, so even `$exceptionHandler` does not hear of it.
    console.error(thrown);
  }
}
