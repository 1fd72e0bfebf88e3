// Ends a failed call: runs the app's handlers, and rejects with the reason that the caller gets.
import type { IPromise } from 'angular';
import type { HttpError } from '../../api/errors';
import { NOT_MODIFIED } from '../../errors/response';
import type { FailedCall } from '../../policy/failed-call';
import { type Fate, rejectAsCall } from '../../policy/fate';
import { isStartedBy, isStartedByReport, startWork } from '../../policy/loop-guard';
import type { Context } from '../../tracking';
import type { Interceptor } from '../interceptor';
import type { Renewal } from '../resending/reauthentication';

interface Ending {
  readonly error: HttpError;
  /** What came out of the interceptors. */
  readonly reason: unknown;
  readonly fate: Fate;
  /** The context in which the call began. */
  readonly context: Context;
  readonly isSilent: boolean;
  readonly isAskedFor: boolean;
  readonly needsResponse: boolean;
  /** The run of `reauthenticate` that this failure has waited for. */
  readonly renewal: Renewal | undefined;
}

export function failCall(interceptor: Interceptor, ending: Ending): IPromise<never> {
  const { runtime, options, reportCaught, silentIf } = interceptor;
  const { error, fate, context, renewal } = ending;
  const outage = renewal?.outage;
  const { log } = runtime;
  const isSilent =
    ending.isSilent || !!error.response.config.guard?.silent || !!log.callSafely(silentIf, error);

  // A handler for 401 would sign out a user whose session is fine, or is not known to be over.
  const keepsSession = outage || renewal?.mayReplay;
  // A remote logger's failure must set off no handler, or reporting could loop.
  const statusHandler =
    isSilent || keepsSession || isStartedByReport(context) ? undefined : handlerFor(interceptor, error);
  const closesLoop = !!statusHandler && isStartedBy(statusHandler, context);
  const runsHandler = !!statusHandler && !closesLoop;
  if (runsHandler)
    startWork(runtime.$injector, statusHandler, context, () => log.callSafely(statusHandler, error));
  if (!isSilent) outage?.report();

  const mapped = log.callSafely(options.mapError, error);
  const reason = mapped === undefined ? ending.reason : mapped;
  const isHandled = isSilent || runsHandler || !!outage || error.kind === 'abort';
  if (isHandled) fate.apply({ type: 'handled' });
  if (error.status === NOT_MODIFIED) interceptor.repeats?.noteSuccess(error.response);
  interceptor.reauthentication?.noteEnd(context, fate);

  const call: FailedCall = {
    error,
    reason,
    context,
    isSilent,
    closesLoop,
    reportsIfCaught: reportCaught && !isHandled && !!log.callSafely(reportCaught, error),
    includesWrapped: !!options.includeWrapped,
    ...interceptor.toasts.prepare(error, ending.isAskedFor),
  };
  return rejectAsCall(runtime.$q, ending.needsResponse ? error.response : reason, call, fate);
}

function handlerFor(
  { options }: Interceptor,
  { status, kind }: HttpError,
): ((error: HttpError) => unknown) | undefined {
  return options.onStatus?.[status] ?? (status === NOT_MODIFIED ? undefined : options.onStatus?.[kind]);
}
