import type { IPromise, IRequestConfig } from 'angular';
import type { HttpError } from '../../api/errors';
import { createHttpError } from '../../errors/http-error';
import type { OwnReader } from '../../errors/reading';
import { isResponse, type Response } from '../../errors/response';
import { callOf, fateOfCallBehind } from '../../policy/fate';
import type { Runtime } from '../../policy/runtime';
import { canWrap } from '../../policy/wrappers';
import { type Catch, type Context, currentContext, nextMoment, resumed } from '../../tracking';
import { type CallOptions, resolveCallOptions } from '../options';
import { hasUserJustActed } from '../telling/user-actions';
import { Attempt } from './attempt';
import type { Caller, CallSite } from './call-site';
import { withReadableBody } from './downloads';

/** Sends a request once, through every interceptor. */
export type Send = (config: IRequestConfig) => IPromise<unknown>;

export interface CallConfig extends IRequestConfig {
  $$qGuardCaller?: () => Caller;
}

/** What all calls need in order to read their failures. */
export interface CallTools {
  readonly runtime: Runtime;
  readonly includeWrapped: boolean;
  readonly readBody: OwnReader | undefined;
}

/** What came of a run of `reauthenticate`. */
export interface Renewal {
  readonly mayReplay: boolean;
  /** It has failed, but the session is not known to be over. The user hears of this, once, in place of the 401s. */
  readonly outage?: { report(): void };
}

/** A part that follows the progress of one call. */
export interface Follower {
  /** `failure` is missing if the call has succeeded, or if something else has failed, such as an interceptor. */
  callEnded(hasSucceeded: boolean, failure: Response | undefined): void;
}

/** One call, from the app's point of view: it spans all attempts, and lies outside every interceptor. */
export class Call {
  /** Greater for each call that the app makes. */
  readonly place = nextMoment();
  readonly context: Context = resumed(currentContext());
  readonly followsAction = hasUserJustActed();
  readonly caller: Caller;
  /** As the caller gave them. */
  readonly options: CallOptions;
  readonly followers: Follower[] = [];

  /** The one whose outcome would be the call's. */
  attempt = new Attempt(0);
  /** What came of the renewal that it has waited for, and the attempt that needed it. */
  renewal: (Renewal & { readonly neededBy: Attempt }) | undefined = undefined;
  /** The one that its caller has. */
  promise: IPromise<unknown> | undefined = undefined;

  constructor(
    private readonly tools: CallTools,
    private readonly sendOnce: Send,
    readonly config: CallConfig,
    site: CallSite,
  ) {
    this.caller = config.$$qGuardCaller?.() ?? { site, needsResponse: false };
    if (config.$$qGuardCaller) delete config.$$qGuardCaller;
    this.options = resolveCallOptions(config.guard);
  }

  send(config: IRequestConfig): IPromise<unknown> {
    this.attempt = new Attempt(this.attempt.number + 1).attachTo(config);
    return this.sendOnce(config);
  }

  end(hasSucceeded: boolean, failure: Response | undefined): void {
    this.attempt.detach();
    this.followers.forEach((follower) => follower.callEnded(hasSucceeded, failure));
  }

  /** The response of the failed attempt, unless something else has failed, such as an interceptor. */
  responseBehind(reason: unknown, caught: Catch | undefined): Response | undefined {
    if (isOfEndedCall(reason, caught)) return undefined;
    if (isResponse(reason)) return reason;
    const { answer } = this.attempt;
    const isWrapper = this.tools.includeWrapped && answer?.hasFailed && canWrap(reason, answer.response);
    return isWrapper ? answer.response : undefined;
  }

  /** Makes one error for each response. Its body may have to be read first. */
  withError<Result>(response: Response, next: (error: HttpError) => Result): Result | IPromise<Result> {
    const { attempt, caller } = this;
    const { runtime, readBody } = this.tools;
    if (attempt.error?.response === response) return next(attempt.error);
    return withReadableBody(runtime.$q, response, (body) => {
      const details = { attempts: attempt.number, body, readBody, callerStack: caller.site.stack };
      return next((attempt.error = createHttpError(response, details)));
    });
  }
}

/** Whether it is the failure of another call, which an interceptor has made for its own needs. */
export function isOfEndedCall(reason: unknown, caught: Catch | undefined): boolean {
  return !!(callOf(caught) ?? fateOfCallBehind(reason));
}
