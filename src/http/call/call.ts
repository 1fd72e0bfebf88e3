import type { IPromise, IRequestConfig } from 'angular';
import type * as api from '../../api/errors';
import type { RequestOptions } from '../../api/http';
import { createHttpError } from '../../errors/http-error';
import { isResponse, kindOf, type Response } from '../../errors/response';
import { callOf, Fate, fateOf, fateOfCallBehind } from '../../policy/fate';
import { canWrap } from '../../policy/wrappers';
import { extend, noop } from '../../support/values';
import { type Catch, type Context, currentContext, resumed, withCatch } from '../../tracking';
import type { CallSite } from './call-site';
import type { Caller, NotedConfig } from './config-notes';
import { withReadableBody } from './downloads';
import type { Interceptor } from '../interceptor';
import { type Checked, checkRequestOptions } from '../options';
import { hasUserJustActed } from '../telling/user-actions';
import { failCall, recordReplacedFailure } from './outcome';
import { shareMembers } from './promise-members';
import type { Renewal, Ticket } from '../resending/reauthentication';
import { copyRequest } from '../resending/request-copy';
import { planRetries, type RetryPlan, waitBeforeRetry } from '../resending/retry-plan';
import { isCachedTemplate, isTemplate } from './templates';
import { waitToResend } from '../resending/waiting';
import type { Write } from '../resending/writes';

/** Sends a request once, through every interceptor. */
export type Send = (config: IRequestConfig) => IPromise<unknown>;

/** One call, from the app's point of view: it spans all attempts, and lies outside every interceptor. */
export class Call {
  private readonly caller: Caller;
  private readonly context: Context = resumed(currentContext());
  private readonly options: Checked<RequestOptions>;
  private readonly followsAction: boolean;
  private readonly plan: RetryPlan | undefined;
  /** As the caller passed it. It is a copy if the request can ever be sent again. */
  private readonly original: IRequestConfig;

  private attempts = 0;
  private retries = 0;
  private mayReauthenticate: boolean;
  /** The latest attempt's response, as it was before other interceptors replaced it. */
  private kept: { response: Response; hasFailed: boolean } | undefined = undefined;
  private error: api.HttpError | undefined = undefined;
  /** What became of the session, if the latest attempt has failed for the lack of one. */
  private renewal: Renewal | undefined = undefined;
  private write: Write | undefined = undefined;
  private promise: IPromise<unknown> | undefined = undefined;

  constructor(
    private readonly interceptor: Interceptor,
    private readonly send: Send,
    private readonly config: NotedConfig,
    site: CallSite,
  ) {
    this.caller = config.$$qGuardCaller?.() ?? { site, needsResponse: false };
    this.options = checkRequestOptions(config.guard);
    this.followsAction = hasUserJustActed();
    this.plan = planRetries(config.method, interceptor.options.retry, this.options.retry);
    this.mayReauthenticate =
      this.options.reauthenticate !== false && !!interceptor.reauthentication?.takeTicket();
    this.original = this.plan || this.mayReauthenticate ? copyRequest(config) : config;
  }

  start(): IPromise<unknown> {
    const { interceptor, config } = this;
    const isCounted = !this.options.background && !isCachedTemplate(interceptor.runtime.$injector, config);
    const ticket = this.takeTicket();
    const sent = this.attempt(config);

    this.promise = this.recovering(sent, ticket).then(
      (value) => {
        this.end(isCounted);
        this.succeed(value);
        return value;
      },
      withCatch((reason, caught) => {
        this.end(isCounted);
        return this.fail(reason, caught);
      }),
    );
    // Only now, because $http throws at a bad config.
    this.write = interceptor.writes.begin(config, !!(this.plan || ticket));
    if (isCounted) interceptor.countPending(1);
    return shareMembers(sent, this.promise, interceptor.runtime.settings);
  }

  private attempt(config: NotedConfig): IPromise<unknown> {
    this.kept = this.renewal = undefined;
    this.attempts++;
    return this.send(this.withNotes(config));
  }

  private withNotes(config: NotedConfig): NotedConfig {
    const { options, page, repeats } = this.interceptor;
    const keepsResponse = options.onSuccess || options.onFailure || options.includeWrapped || page || repeats;
    if (!keepsResponse && !config.$$qGuardCaller) return config;

    const noted: NotedConfig = extend({}, config);
    delete noted.$$qGuardCaller;
    if (keepsResponse) noted.$$qGuardKeep = (response, hasFailed) => (this.kept = { response, hasFailed });
    return noted;
  }

  private takeTicket(): Ticket | undefined {
    return this.mayReauthenticate ? this.interceptor.reauthentication?.takeTicket() : undefined;
  }

  /** Follows an attempt, and the further ones that its failure leads to. */
  private recovering(sent: IPromise<unknown>, ticket: Ticket | undefined): IPromise<unknown> {
    if (!this.plan && !ticket) return sent;
    const { runtime } = this.interceptor;

    const recover = (reason: unknown, error: api.HttpError): IPromise<unknown> => {
      const wait = this.renewSession(error, ticket) ?? this.retryDelay(error);
      if (wait === undefined) return runtime.$q.reject(reason);

      return waitToResend(runtime, error.response, wait).then((goesOn) => {
        if (!goesOn || this.write?.mayResend() === false) return runtime.$q.reject(reason);
        const nextTicket = this.takeTicket();
        return this.recovering(this.attempt(copyRequest(this.original)), nextTicket);
      });
    };

    return sent.then(
      undefined,
      withCatch((reason, caught) => {
        const response = this.responseBehind(reason, caught);
        return response
          ? this.withError(response, (error) => recover(reason, error))
          : runtime.$q.reject(reason);
      }),
    );
  }

  private renewSession(error: api.HttpError, ticket: Ticket | undefined): IPromise<boolean> | undefined {
    const renewal = ticket && this.interceptor.reauthentication?.renew(ticket, error, this.promise);
    if (renewal) this.mayReauthenticate = false;
    return renewal?.then((outcome) => (this.renewal = outcome).mayReplay);
  }

  private retryDelay(error: api.HttpError): number | undefined {
    const { plan, attempts } = this;
    if (this.write?.isOutdated) return undefined;
    const { log } = this.interceptor.runtime;
    const delay = plan && waitBeforeRetry(plan, error, ++this.retries, log);
    if (delay !== undefined) log.callSafely(plan?.onRetry, { reason: error, attempt: attempts, delay });
    return delay;
  }

  private end(isCounted: boolean): void {
    if (isCounted) this.interceptor.countPending(-1);
    // The app keeps responses, which must not keep this call.
    const config: NotedConfig | undefined = this.kept?.response.config;
    if (config) delete config.$$qGuardKeep;
  }

  private succeed(value: unknown): void {
    const { kept } = this;
    const { runtime, options, repeats, reauthentication } = this.interceptor;
    this.write?.end(true);
    reauthentication?.noteEnd(this.context);
    if (kept && !kept.hasFailed) repeats?.noteSuccess(kept.response);
    if (!options.onSuccess || isTemplate(runtime.$injector, this.config)) return;
    // An interceptor may have replaced the response by its body, or made a value of a failure.
    const response = isResponse(value) || !kept || kept.hasFailed ? value : kept.response;
    runtime.log.callSafely(options.onSuccess, response as Response);
  }

  private fail(reason: unknown, caught: Catch | undefined): IPromise<never> {
    const { interceptor, kept } = this;
    const response = this.responseBehind(reason, caught);
    // The server may well have taken a write whose answer is unreadable, or has made an interceptor throw.
    this.write?.end(!response || kindOf(response) === 'parse');
    if (response)
      return this.failWith(response, reason, caught ? fateOf(caught.source.failure()) : new Fate());

    if (kept?.hasFailed && !isOfEndedCall(reason, caught)) this.failBehindInterceptor(kept.response);
    return interceptor.runtime.$q.reject(reason);
  }

  /** An old interceptor has replaced the response, or has choked on it, as on the missing body of a dropped connection. */
  private failBehindInterceptor(response: Response): void {
    const { interceptor, context, options } = this;
    // To the page, that is a catch like any other.
    if (interceptor.page) this.failWith(response, response, new Fate()).catch(noop);
    else if (interceptor.options.onFailure)
      this.withError(response, (error) =>
        interceptor.runtime.$q.when(recordReplacedFailure(interceptor, { error, context, options })),
      );
  }

  private failWith(response: Response, reason: unknown, fate: Fate): IPromise<never> {
    const { interceptor, context, options, followsAction, renewal } = this;
    const { needsResponse } = this.caller;
    return this.withError(response, (error) =>
      failCall(interceptor, { error, reason, fate, context, options, followsAction, needsResponse, renewal }),
    );
  }

  /** The response of the failed attempt, unless something else has failed, such as an interceptor. */
  private responseBehind(reason: unknown, caught: Catch | undefined): Response | undefined {
    if (isOfEndedCall(reason, caught)) return undefined;
    if (isResponse(reason)) return reason;
    const { kept, interceptor } = this;
    const isWrapper = interceptor.options.includeWrapped && kept?.hasFailed && canWrap(reason, kept.response);
    return isWrapper ? kept.response : undefined;
  }

  /** Makes one error for each response. Its body may have to be read first. */
  private withError<Result>(
    response: Response,
    next: (error: api.HttpError) => IPromise<Result>,
  ): IPromise<Result> {
    const { attempts, caller, interceptor, error } = this;
    if (error?.response === response) return next(error);
    return withReadableBody(interceptor.runtime.$q, response, (body) => {
      const details = { attempts, body, readBody: interceptor.readBody, callerStack: caller.site.stack };
      return next((this.error = createHttpError(response, details)));
    });
  }
}

/** Whether it is the failure of another call, which an interceptor has made for its own needs. */
function isOfEndedCall(reason: unknown, caught: Catch | undefined): boolean {
  return !!(callOf(caught) ?? fateOfCallBehind(reason));
}
