// Ends a failed call: runs the app's handlers, and rejects with the reason that the caller gets.
import type { IPromise } from 'angular';
import type { HttpError } from '../api/errors';
import { type Fate, rejectAsCall } from '../policy/fate';
import { isStartedBy, isStartedByReport, startWork } from '../policy/loop-guard';
import type { Context } from '../tracking';
import type { Guard } from './guard';

interface Ending {
  readonly error: HttpError;
  /** What came out of the interceptors. */
  readonly reason: unknown;
  /** The context in which the call began. */
  readonly context: Context;
  readonly fate: Fate;
  readonly isSilent: boolean;
  readonly needsResponse: boolean;
}

export function failCall(guard: Guard, ending: Ending): IPromise<never> {
  const { runtime, options, onUnhandled, reportCaught } = guard;
  const { error, context, fate, isSilent } = ending;
  const { log } = runtime;

  // A remote logger's failure must set off no handler, or reporting could loop.
  const handlers = isSilent || isStartedByReport(context) ? undefined : options.onStatus;
  const statusHandler = handlers?.[error.status] ?? handlers?.[error.kind];
  const closesLoop = !!statusHandler && isStartedBy(statusHandler, context);
  const runsHandler = !!statusHandler && !closesLoop;
  if (runsHandler)
    startWork(runtime.$injector, statusHandler, context, () => log.callSafely(statusHandler, error));

  const mapped = log.callSafely(options.mapError, error);
  const reason = mapped === undefined ? ending.reason : mapped;
  const isDealtWith = isSilent || runsHandler || error.kind === 'abort';

  if (isDealtWith) fate.apply({ type: 'handled' });

  return rejectAsCall(
    runtime.$q,
    ending.needsResponse ? error.response : reason,
    {
      error,
      reason,
      context,
      closesLoop,
      reportsIfCaught: reportCaught && !isDealtWith && !!log.callSafely(reportCaught, error),
      includesWrapped: !!options.includeWrapped,
      defaultHandler: onUnhandled && ((_reason, event) => onUnhandled(error, event)),
    },
    fate,
  );
}
