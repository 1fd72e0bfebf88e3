// Ends a call: runs the app's handlers, and rejects with the reason that the caller gets.
import type { IPromise } from 'angular';
import type { HttpError } from '../api/errors';
import { isResponse, NOT_MODIFIED, type Response } from '../errors/response';
import type { CallEnding } from '../policy/decisions';
import { emit } from '../policy/events';
import type { FailedCall } from '../policy/failures/failed-call';
import { declareHandled } from '../policy/failures/handled';
import { Progress, progressOf, rejectAsCall } from '../policy/failures/progress';
import { isStartedBy, isStartedByReport, startWork } from '../policy/logging/loop-guard';
import type { Runtime } from '../policy/runtime';
import { isRead } from '../support/methods';
import { noop } from '../support/values';
import { type Catch, setApart } from '../tracking';
import { type Call, endedCallBehind } from './call/call';
import { droppedConnection } from './call/no-answer';
import { isTemplate } from './call/templates';
import type { InterceptorOptions } from './options';
import type { Reauthentication } from './resending/reauthentication';
import type { Toasts } from './telling/toasts';

export interface Outcomes {
  succeed(call: Call, value: unknown): unknown;
  /** `reason` is what came out of the interceptors. */
  fail(call: Call, reason: unknown, caught: Catch | undefined): IPromise<unknown>;
}

export function createOutcomes(
  runtime: Runtime,
  options: InterceptorOptions,
  toasts: Toasts,
  reauthentication: Reauthentication | undefined,
): Outcomes {
  const { $injector, log } = runtime;
  const { onFailure, onStatus, reportCaught, successListeners = [] } = options;

  function succeed(call: Call, value: unknown): unknown {
    const { answer } = call.attempt;
    const response = answer?.hasFailed ? undefined : answer?.response;
    // An interceptor may have replaced the response by its body, or made a value of a failure.
    const passedOn = isResponse(value) ? value : undefined;
    call.end(true, passedOn);
    reauthentication?.noteEnd(call.context);
    if (response) toasts.noteSuccess(call, response);
    if (successListeners.length && !isTemplate($injector, call.config))
      for (const listener of successListeners)
        log.callSafely(listener, passedOn ?? response ?? (value as Response));
    return value;
  }

  function fail(call: Call, reason: unknown, caught: Catch | undefined): IPromise<unknown> {
    const { answer } = call.attempt;
    const response = call.responseBehind(reason, caught);
    call.end(false, response);
    if (response) return failWith(call, response, reason, caught && progressOf(caught.source.failure()));

    const other = endedCallBehind(reason, caught);
    if (other?.isSilent && !isRead(call.method) && !call.attempt.isRepeated) {
      const own = answer ? answer.hasFailed && answer.response : unsentResponse(call, other.error);
      // That call cannot speak for the user's write, which would be lost without a word.
      const tell = (error: HttpError): IPromise<never> => reject(call, error, reason, new Progress(), true);
      // Outside this catch, in which it would pass for a wrapper.
      if (own) return runtime.$q.when().then(() => call.withError(own, tell));
    }
    if (answer?.hasFailed && !other) failBehindInterceptor(call, answer.response);
    return runtime.$q.reject(reason);
  }

  /** An old interceptor has replaced the response, or has choked on it, as on the missing body of a dropped connection. */
  function failBehindInterceptor(call: Call, response: Response): void {
    // To the page, that is a catch like any other.
    if (options.shownIn) failWith(call, response, response).catch(noop);
    else if (onFailure) call.withError(response, (error) => silenceOf(call, error) ?? record(call, error));
  }

  function failWith(
    call: Call,
    response: Response,
    reason: unknown,
    progress = new Progress(),
  ): IPromise<unknown> {
    return call.withError(response, (error) => reject(call, error, reason, progress, false));
  }

  /** `isBorrowed` says that `given` is the reason of a call that an interceptor has made, as to fetch a token. */
  function reject(
    call: Call,
    error: HttpError,
    given: unknown,
    progress: Progress,
    isBorrowed: boolean,
  ): IPromise<never> {
    const { context, renewal } = call;
    const needed = renewal?.neededBy === error ? renewal : undefined;
    const silence = silenceOf(call, error);
    if (!silence) record(call, error);

    // A handler for 401 would sign out a user whose session is fine, or is not known to be over.
    const keepsSession = needed && needed.result !== 'refused';
    const isDiscarded = call.givenUp === 'discarded';
    // A remote logger's failure must set off no handler, or reporting could loop.
    const handler =
      silence || isDiscarded || isBorrowed || keepsSession || isStartedByReport(context)
        ? undefined
        : handlerFor(error);
    const closesLoop = !!handler && isStartedBy(handler, context);
    const runsHandler = !!handler && !closesLoop;
    if (runsHandler) startWork($injector, handler, context, () => log.callSafely(handler, error));
    if (!silence && !isDiscarded) needed?.outage?.report();

    const mapped = isBorrowed ? undefined : log.callSafely(options.mapError, error);
    const reason = mapped === undefined ? given : mapped;

    let ending: CallEnding | undefined = silence;
    if (needed?.outage) ending ??= 'renewal outage';
    if (isDiscarded) ending = 'discarded';
    if (runsHandler) ending = 'onStatus';
    if (error.kind === 'abort') ending = 'cancelled';
    if (ending) declareHandled(progress);
    if (error.status === NOT_MODIFIED) toasts.noteSuccess(call, error.response);
    reauthentication?.noteEnd(context, progress);

    const failed: FailedCall = {
      error,
      reason,
      context,
      isSilent: !!silence,
      closesLoop,
      reportsIfCaught: reportCaught && !ending && !!log.callSafely(reportCaught, error),
      includesWrapped: !!options.includeWrapped,
      ...toasts.prepare(call, error),
    };
    emit(runtime, { type: 'call failed', call: failed, progress, ending, givenUp: call.givenUp });
    const rejection = rejectAsCall(
      runtime.$q,
      call.caller.needsResponse ? error.response : reason,
      failed,
      progress,
    );
    // Several writes may have shared that call, and each is to be told.
    if (isBorrowed) setApart(rejection);
    return rejection;
  }

  function silenceOf(call: Call, error: HttpError): CallEnding | undefined {
    // A request interceptor may have set the option.
    if (call.options.silent || error.response.config.guard?.silent) return 'silent';
    return log.callSafely(options.silentIf, error) ? 'silentIf' : undefined;
  }

  /** The onFailure option. */
  function record({ context }: Call, error: HttpError): void {
    if (!onFailure || error.kind === 'abort' || error.status === NOT_MODIFIED) return;
    // A tracker that is down must not be told that it is.
    if (isStartedBy('onFailure', context)) return;
    startWork($injector, 'onFailure', context, () => log.watchAsyncResult(log.callSafely(onFailure, error)));
  }

  function handlerFor({ status, kind }: HttpError): ((error: HttpError) => unknown) | undefined {
    return onStatus?.[status] ?? (status === NOT_MODIFIED ? undefined : onStatus?.[kind]);
  }

  return { succeed, fail };
}

/** For a call that never left, because another has failed. If that one was cancelled, so is this. */
function unsentResponse({ config, method }: Call, { kind, status }: HttpError): Response | false {
  const dropped = droppedConnection({ ...config, method });
  // Any other status, such as a 404, would say something untrue of this call's record.
  const isShared = status === 401 || status === 403 || status >= 500;
  return kind !== 'abort' && (isShared ? { ...dropped, status } : dropped);
}
