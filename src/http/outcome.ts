// Ends a call: runs the app's handlers, and rejects with the reason that the caller gets.
import type { IPromise } from 'angular';
import type { HttpError } from '../api/errors';
import { isResponse, NOT_MODIFIED, type Response } from '../errors/response';
import type { CallEnding } from '../policy/decisions';
import type { FailedCall } from '../policy/failures/failed-call';
import { declareHandled } from '../policy/failures/handled';
import { Progress, progressOf, rejectAsCall } from '../policy/failures/progress';
import { isStartedBy, isStartedByReport, startWork } from '../policy/logging/loop-guard';
import type { Runtime } from '../policy/runtime';
import { isRead } from '../support/methods';
import { noop } from '../support/values';
import { type Catch, setApart } from '../tracking';
import type { InterceptorOptions } from './options';
import type { Reauthentication } from './resending/reauthentication';
import type { Toasts } from './telling/toasts';
import { type Call, endedCallBehind } from './call/call';
import { droppedConnection } from './call/no-answer';
import { isTemplate } from './call/templates';

type Handlers = Pick<
  InterceptorOptions,
  | 'includeWrapped'
  | 'mapError'
  | 'onFailure'
  | 'onStatus'
  | 'reportCaught'
  | 'shownIn'
  | 'silentIf'
  | 'successListeners'
>;

export class Outcomes {
  constructor(
    private readonly runtime: Runtime,
    private readonly options: Handlers,
    private readonly toasts: Toasts,
    private readonly reauthentication: Reauthentication | undefined,
  ) {}

  succeed(call: Call, value: unknown): unknown {
    const { runtime, options } = this;
    const { answer } = call.attempt;
    const response = answer?.hasFailed ? undefined : answer?.response;
    call.end(true, isResponse(value) ? value : undefined);
    this.reauthentication?.noteEnd(call.context);
    if (response) this.toasts.noteSuccess(call, response);
    // An interceptor may have replaced the response by its body, or made a value of a failure.
    for (const listener of options.successListeners ?? [])
      if (!isTemplate(runtime.$injector, call.config))
        runtime.log.callSafely(listener, isResponse(value) ? value : (response ?? (value as Response)));
    return value;
  }

  /** `reason` is what came out of the interceptors. */
  fail(call: Call, reason: unknown, caught: Catch | undefined): IPromise<unknown> {
    const { answer } = call.attempt;
    const response = call.responseBehind(reason, caught);
    call.end(false, response);
    if (response) return this.failWith(call, response, reason, caught && progressOf(caught.source.failure()));

    const other = endedCallBehind(reason, caught);
    if (other?.isSilent && !isRead(call.method) && !call.attempt.isRepeated) {
      const own = answer ? answer.hasFailed && answer.response : unsentResponse(call, other.error);
      // That call cannot speak for the user's write, which would be lost without a word.
      const tell = (error: HttpError): IPromise<never> =>
        this.reject(call, error, reason, new Progress(), true);
      // Outside this catch, in which it would pass for a wrapper.
      if (own) return this.runtime.$q.when().then(() => call.withError(own, tell));
    }
    if (answer?.hasFailed && !other) this.failBehindInterceptor(call, answer.response);
    return this.runtime.$q.reject(reason);
  }

  /** An old interceptor has replaced the response, or has choked on it, as on the missing body of a dropped connection. */
  private failBehindInterceptor(call: Call, response: Response): void {
    const { shownIn, onFailure } = this.options;
    // To the page, that is a catch like any other.
    if (shownIn) this.failWith(call, response, response).catch(noop);
    else if (onFailure)
      call.withError(response, (error) => this.silenceOf(call, error) ?? this.record(call, error));
  }

  private failWith(
    call: Call,
    response: Response,
    reason: unknown,
    progress = new Progress(),
  ): IPromise<unknown> {
    return call.withError(response, (error) => this.reject(call, error, reason, progress));
  }

  /** `isBorrowed` says that `given` is the reason of a call that an interceptor has made, as to fetch a token. */
  private reject(
    call: Call,
    error: HttpError,
    given: unknown,
    progress: Progress,
    isBorrowed = false,
  ): IPromise<never> {
    const { runtime, options, toasts } = this;
    const { log } = runtime;
    const { context, renewal } = call;
    const needed = renewal?.neededBy === error ? renewal : undefined;
    const silence = this.silenceOf(call, error);
    if (!silence) this.record(call, error);

    // A handler for 401 would sign out a user whose session is fine, or is not known to be over.
    const keepsSession = needed && needed.result !== 'refused';
    // A remote logger's failure must set off no handler, or reporting could loop.
    const isDiscarded = call.givenUp === 'discarded';
    const handler =
      silence || isDiscarded || isBorrowed || keepsSession || isStartedByReport(context)
        ? undefined
        : this.handlerFor(error);
    const closesLoop = !!handler && isStartedBy(handler, context);
    const runsHandler = !!handler && !closesLoop;
    if (runsHandler) startWork(runtime.$injector, handler, context, () => log.callSafely(handler, error));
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
    this.reauthentication?.noteEnd(context, progress);

    const failed: FailedCall = {
      error,
      reason,
      context,
      isSilent: !!silence,
      closesLoop,
      reportsIfCaught: options.reportCaught && !ending && !!log.callSafely(options.reportCaught, error),
      includesWrapped: !!options.includeWrapped,
      ...toasts.prepare(call, error),
    };
    runtime.events.emit({ type: 'call failed', call: failed, progress, ending, givenUp: call.givenUp });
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

  private silenceOf({ options }: Call, error: HttpError): CallEnding | undefined {
    // A request interceptor may have set the option.
    if (options.silent || error.response.config.guard?.silent) return 'silent';
    return this.runtime.log.callSafely(this.options.silentIf, error) ? 'silentIf' : undefined;
  }

  /** The onFailure option. */
  private record({ context }: Call, error: HttpError): void {
    const { onFailure } = this.options;
    const { $injector, log } = this.runtime;
    if (!onFailure || error.kind === 'abort' || error.status === NOT_MODIFIED) return;
    // A tracker that is down must not be told that it is.
    if (isStartedBy('onFailure', context)) return;
    startWork($injector, 'onFailure', context, () => log.watchAsyncResult(log.callSafely(onFailure, error)));
  }

  private handlerFor({ status, kind }: HttpError): ((error: HttpError) => unknown) | undefined {
    const { onStatus } = this.options;
    return onStatus?.[status] ?? (status === NOT_MODIFIED ? undefined : onStatus?.[kind]);
  }
}

/** For a call that never left, because another has failed. If that one was cancelled, so is this. */
function unsentResponse({ config, method }: Call, { kind, status }: HttpError): Response | false {
  const dropped = droppedConnection({ ...config, method });
  // Any other status, such as a 404, would say something untrue of this call's record.
  const isShared = status === 401 || status === 403 || status >= 500;
  return kind !== 'abort' && (isShared ? { ...dropped, status } : dropped);
}
