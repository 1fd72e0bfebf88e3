// Ends a failed call: runs the app's handlers, and rejects with the reason that the caller gets.
import type { IPromise } from 'angular';
import type { HttpError } from '../../api/errors';
import type { RequestOptions } from '../../api/http';
import { NOT_MODIFIED } from '../../errors/response';
import type { CallEnding } from '../../policy/decisions';
import type { FailedCall } from '../../policy/failed-call';
import { type Fate, rejectAsCall } from '../../policy/fate';
import { isStartedBy, isStartedByReport, startWork } from '../../policy/loop-guard';
import type { Context } from '../../tracking';
import type { Interceptor } from '../interceptor';
import type { Renewal } from '../resending/reauthentication';

interface LastAttempt {
  readonly error: HttpError;
  /** The context in which the call began. */
  readonly context: Context;
  /** As the caller gave them. */
  readonly options: RequestOptions;
}

interface Ending extends LastAttempt {
  /** What came out of the interceptors. */
  readonly reason: unknown;
  readonly fate: Fate;
  readonly followsAction: boolean;
  readonly needsResponse: boolean;
  /** The run of `reauthenticate` that this failure has waited for. */
  readonly renewal: Renewal | undefined;
}

export function failCall(interceptor: Interceptor, ending: Ending): IPromise<never> {
  const { runtime, options, reportCaught } = interceptor;
  const { error, fate, context, renewal } = ending;
  const { log } = runtime;
  const outage = renewal?.outage;
  const silence = silenceOf(interceptor, ending);
  const isSilent = !!silence;
  if (!isSilent) recordFailure(interceptor, ending);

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
  let handling: CallEnding | undefined = silence;
  if (outage) handling ??= 'renewal outage';
  if (runsHandler) handling = 'onStatus';
  if (error.kind === 'abort') handling = 'cancelled';
  if (handling) fate.apply({ type: 'handled' });
  if (error.status === NOT_MODIFIED) interceptor.repeats?.noteSuccess(error.response);
  interceptor.reauthentication?.noteEnd(context, fate);

  const isBackground = !!(ending.options.background || error.response.config.guard?.background);
  const call: FailedCall = {
    error,
    reason,
    context,
    isSilent,
    closesLoop,
    reportsIfCaught: reportCaught && !handling && !!log.callSafely(reportCaught, error),
    includesWrapped: !!options.includeWrapped,
    ...interceptor.toasts.prepare(error, { followsAction: ending.followsAction, isBackground }),
  };
  runtime.events.emit({ type: 'call failed', call, fate, ending: handling });
  return rejectAsCall(runtime.$q, ending.needsResponse ? error.response : reason, call, fate);
}

/** For a call whose failure an interceptor has replaced by another reason. Nothing else is done about it. */
export function recordReplacedFailure(interceptor: Interceptor, attempt: LastAttempt): void {
  if (!silenceOf(interceptor, attempt)) recordFailure(interceptor, attempt);
}

function silenceOf(
  { runtime, silentIf }: Interceptor,
  { error, options }: LastAttempt,
): CallEnding | undefined {
  // A request interceptor may have set the option.
  if (options.silent || error.response.config.guard?.silent) return 'silent';
  return runtime.log.callSafely(silentIf, error) ? 'silentIf' : undefined;
}

/** The onFailure option. */
function recordFailure({ runtime, options }: Interceptor, { error, context }: LastAttempt): void {
  const { onFailure } = options;
  const { $injector, log } = runtime;
  if (!onFailure || error.kind === 'abort' || error.status === NOT_MODIFIED) return;
  // A tracker that is down must not be told that it is.
  if (isStartedBy('onFailure', context)) return;
  startWork($injector, 'onFailure', context, () => log.watchAsyncResult(log.callSafely(onFailure, error)));
}

function handlerFor(
  { options }: Interceptor,
  { status, kind }: HttpError,
): ((error: HttpError) => unknown) | undefined {
  return options.onStatus?.[status] ?? (status === NOT_MODIFIED ? undefined : options.onStatus?.[kind]);
}
