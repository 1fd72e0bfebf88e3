import type { IPromise, IRequestConfig } from 'angular';
import { afterDigest, finishQueuedWork } from '../../angular/digest';
import { noteInterruption } from '../../angular/interruptions';
import type { HttpError } from '../../api/errors';
import { createHttpError } from '../../errors/http-error';
import type { OwnReader } from '../../errors/reading';
import { isResponse, kindOf, type Response } from '../../errors/response';
import { sentSecretsOf } from '../../errors/sent-secrets';
import type { GivenUp } from '../../policy/decisions';
import type { FailedCall } from '../../policy/failures/failed-call';
import { callOf, progressOfCallBehind } from '../../policy/failures/progress';
import { canWrap } from '../../policy/failures/wrappers';
import type { Runtime } from '../../policy/runtime';
import { methodOf } from '../../support/methods';
import { type Catch, type Context, currentContext, nextMoment, resumed } from '../../tracking';
import { type CallOptions, resolveCallOptions } from '../options';
import { type Beginning, currentBeginning, currentPress, type Press } from '../user/user-actions';
import { Attempt, attemptOf, type AttemptOwner, type Clearance } from './attempt';
import type { Caller, CallSite } from './call-site';
import { withReadableBody } from './downloads';
import type { Places } from './places';
import { methodAndUrlOf, type Target, targetOf } from './target';
import { isTemplate } from './templates';

/** A timer and a stopwatch may differ by so many milliseconds. */
const TIMER_SLACK = 20;

/** Sends a request once, through every interceptor. */
export type Send = (config: IRequestConfig) => IPromise<unknown>;

export interface CallConfig extends IRequestConfig {
  $$qGuardCaller?: () => Caller;
}

/** What all the calls of one injector share. */
export interface CallTools {
  readonly runtime: Runtime;
  readonly includeWrapped: boolean;
  readonly readBody: OwnReader | undefined;
  readonly places: Places;
}

/** What came of a run of `reauthenticate`. */
export interface Renewal {
  readonly result: 'unknown' | 'renewed' | 'refused';
  /** It has failed, but the session is not known to be over. The user hears of this, once, in place of the 401s. */
  readonly outage?: RenewalOutage;
}

export interface RenewalOutage {
  readonly error: HttpError;
  report(): void;
  /** The user hears of it in another way, so it is reported only if a call fails because of it. */
  excuse(): void;
}

/** The part that sends a call again. */
export interface Gate {
  /** Asked when the interceptors have had a request. */
  mayGo(config: IRequestConfig): Clearance;
  /** Says why the call must never be sent again. */
  obstacle(): GivenUp | undefined;
}

/** A part that follows the progress of one call. */
export interface Follower {
  attemptMoved?(attempt: Attempt): void;
  /** `response` is missing if an interceptor has put something else in its place. */
  callEnded(hasSucceeded: boolean, response: Response | undefined, givenUp: GivenUp | undefined): void;
}

/** One call, from the app's point of view: it spans all attempts, and lies outside every interceptor. */
export class Call implements AttemptOwner {
  /** The call whose failed attempt an interceptor of the app's sends again with this one. */
  readonly repeats: Call | undefined = repeatedBy(this.config);
  /** Greater for each call that the app makes. An old write that an interceptor repeats does not become newer. */
  readonly place: number = this.repeats?.place ?? nextMoment();
  readonly method = methodOf(this.config);
  readonly context: Context = resumed(currentContext());
  readonly beginning: Beginning = this.repeats?.beginning ?? currentBeginning();
  /** The click during which it began. */
  readonly press: Press | undefined = this.repeats ? this.repeats.press : currentPress();
  readonly caller: Caller;
  /** As the caller gave them. */
  readonly options: CallOptions;

  /** The one whose outcome would be the call's. */
  attempt = new Attempt(0, this);
  /** The renewal that one of its failures has needed. */
  renewal: (Renewal & { readonly neededBy: HttpError }) | undefined = undefined;
  /** Why it was not sent again, although it would have been. */
  givenUp: GivenUp | undefined = undefined;
  /** The one that its caller has. */
  promise: IPromise<unknown> | undefined = undefined;
  gate: Gate | undefined = undefined;
  hasEnded = false;
  private hasWaited = false;
  private readonly followers: Follower[] = [];
  private knownTarget: Target | undefined = undefined;
  private knownLabel: string | undefined = undefined;

  constructor(
    private readonly tools: CallTools,
    private readonly sendOnce: Send,
    readonly config: CallConfig,
    site: CallSite,
  ) {
    this.caller = config.$$qGuardCaller?.() ?? { site, needsResponse: false };
    if (config.$$qGuardCaller) delete config.$$qGuardCaller;
    this.options = resolveCallOptions(config.guard);
    if (this.repeats) attemptOf(config)!.isRepeated = true;
    else tools.places.noteCall(this.place);
  }

  /** As of the first time that it is asked for, since the model that was sent goes on changing. */
  target(): Target {
    return (this.knownTarget ??= targetOf(this.config));
  }

  /** A link may be named by the very token that it sends. */
  label(): string | undefined {
    const label = this.options.label ?? this.press?.name;
    return (this.knownLabel ??= label && sentSecretsOf(this.config).hideIn(label)) || undefined;
  }

  setGate(gate: Gate): void {
    this.gate = gate;
  }

  addFollower(follower: Follower): void {
    this.followers.push(follower);
    if (!this.attempt.number) return;
    // It has come late.
    this.attemptMoved(this.attempt, [follower]);
  }

  followerOf<Kind>(kind: new (...args: never[]) => Kind): Kind | undefined {
    return this.followers.filter((follower): follower is Follower & Kind => follower instanceof kind)[0];
  }

  /** Whether the digest for which it was made has yet to end. */
  isFresh(): boolean {
    return this.tools.places.isFresh(this.place);
  }

  isStopped(): boolean {
    return this.tools.places.isStopped(this.place);
  }

  notePromise(promise: IPromise<unknown>): IPromise<unknown> {
    return (this.promise = promise);
  }

  noteRenewal(renewal: Renewal, neededBy: HttpError): void {
    this.renewal = { ...renewal, neededBy };
  }

  /** `attempt` is the one whose failure its caller is to get. */
  giveUp(why: GivenUp | undefined, attempt = this.attempt): void {
    this.givenUp = why;
    this.attempt = attempt;
  }

  send(config: IRequestConfig): IPromise<unknown> {
    const attempt = (this.attempt = new Attempt(this.attempt.number + 1, this).attachTo(config));
    attempt.moveTo('made');
    return this.sendOnce(config);
  }

  mayGo({ number }: Attempt, config: IRequestConfig): Clearance {
    // `$http` sends nothing before the digest, so the call that signs the user out would never go. Nor would the next view.
    if (number === 1 && this.isStopped() && !this.isFresh())
      return isTemplate(this.tools.runtime.$injector, this.config);
    return this.gate?.mayGo(config) ?? true;
  }

  attemptMoved(attempt: Attempt, followers = this.followers): void {
    const { stage } = attempt;
    this.hasWaited ||= stage === 'resting';
    for (const follower of followers) follower.attemptMoved?.(attempt);
    if (!followers.length || (stage !== 'made' && stage !== 'answered')) return;

    const $rootScope = this.tools.runtime.$injector.get('$rootScope');
    afterDigest($rootScope, () => {
      if (attempt.stage !== stage) return;
      attempt.moveTo('kept');
      finishQueuedWork($rootScope);
    });
  }

  end(hasSucceeded: boolean, response: Response | undefined): void {
    this.hasEnded = true;
    if (this.attempt.stage !== 'over') this.attempt.moveTo('over');
    for (const follower of this.followers) follower.callEnded(hasSucceeded, response, this.givenUp);
  }

  /** The response of the failed attempt, unless something else has failed, such as an interceptor. */
  responseBehind(reason: unknown, caught: Catch | undefined): Response | undefined {
    if (endedCallBehind(reason, caught)) return undefined;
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
    // The call would vanish, since an abort is told to nobody.
    if (this.hasWaited && kindOf(response) === 'abort' && (caller.timeLeft?.() ?? Infinity) < TIMER_SLACK)
      noteInterruption(response.config.headers, 'timeout');
    return withReadableBody(runtime.$q, response, (body) => {
      const details = {
        attempts: attempt.number,
        body,
        readBody,
        callerStack: caller.site.stack,
        label: this.label(),
      };
      attempt.error = createHttpError(response, details);
      return next(attempt.error);
    });
  }
}

/** If it is the failure of another call, which an interceptor has made for its own needs. */
export function endedCallBehind(reason: unknown, caught: Catch | undefined): FailedCall | undefined {
  return callOf(caught) ?? progressOfCallBehind(reason)?.call;
}

/** An interceptor that renews the session itself calls `$http` with the config of the failure that it has got. */
function repeatedBy(config: IRequestConfig): Call | undefined {
  const attempt = attemptOf(config);
  if (!attempt?.answer?.hasFailed || attempt.stage === 'over' || attempt.stage === 'resting')
    return undefined;
  const { owner, answer } = attempt;
  // It may have put a new token into the query.
  const isSame = methodAndUrlOf({ ...answer.response, config }) === methodAndUrlOf(answer.response);
  return isSame && owner instanceof Call ? owner : undefined;
}
