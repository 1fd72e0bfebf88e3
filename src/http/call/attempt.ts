import type { auto, IPromise, IRequestConfig } from 'angular';
import { afterDigest } from '../../angular/digest';
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { isRead } from '../../support/methods';
import { probe } from '../../support/values';
import { nextMoment } from '../../tracking';
import type { TimeLimit } from './time-limit';

/** An attempt that is unanswered for so many milliseconds holds up no other call. */
export const ANSWERING_TIME = 30000;

/** The note is a function, so that it survives `angular.copy`. */
interface NotedConfig extends IRequestConfig {
  $$qGuardAttempt?: () => Attempt;
}

/**
 * - `made`: it is on its way through the request interceptors;
 * - `sent`: the server has it;
 * - `answered`: it is on its way back, with or without an answer;
 * - `kept`: an interceptor has kept it beyond the digest, on either way;
 * - `over`: it has come back;
 * - `resting`: its call waits.
 */
export type Stage = 'made' | 'sent' | 'answered' | 'kept' | 'over' | 'resting';

/** Whether an attempt may go to the server. A promise says when to ask again. */
export type Clearance = boolean | IPromise<unknown>;

export interface AttemptOwner {
  mayGo(attempt: Attempt, config: IRequestConfig): Clearance;
  attemptMoved(attempt: Attempt): void;
}

/** One sending of a call, through every interceptor and back. It travels in the config. */
export class Attempt {
  readonly beganAt = nextMoment();
  stage: Stage = 'made';
  wasSent = false;
  /** An interceptor has kept its answer beyond the digest. */
  wasAnswerKept = false;
  /** An interceptor has sent it again as a new call, and what becomes of that holds for this one. */
  isRepeated = false;
  /** The server's, or one below 1 if it has given none. */
  status: number | undefined = undefined;
  /** The config that `$http` made. It takes the transforms from this one, even if an interceptor has made a copy. */
  ownConfig: IRequestConfig | undefined = undefined;
  timeLimit: TimeLimit | undefined = undefined;
  /** True within the digest that asked, in which only a cache can answer. */
  isAskingCache = false;
  /** The response as it was before other interceptors replaced it. */
  answer: { readonly response: Response; readonly hasFailed: boolean } | undefined = undefined;
  error: HttpError | undefined = undefined;

  /** `number` counts from 1. */
  constructor(
    readonly number: number,
    readonly owner?: AttemptOwner,
  ) {}

  attachTo(config: NotedConfig): this {
    config.$$qGuardAttempt = () => this;
    return this;
  }

  moveTo(stage: Stage): void {
    this.stage = stage;
    this.wasSent ||= stage === 'sent';
    this.wasAnswerKept ||= stage === 'kept' && this.wasSent;
    // The app keeps responses, which must not keep the call.
    const config: NotedConfig | undefined = this.answer?.response.config;
    // An interceptor may have frozen it.
    if (config && stage === 'over') probe(() => delete config.$$qGuardAttempt);
    this.owner?.attemptMoved(this);
  }

  /** Only the first call counts. */
  noteAnswer(status: number): void {
    this.timeLimit?.end();
    if (this.stage !== 'sent') return;
    this.status = status;
    this.moveTo('answered');
  }
}

/** For the latest attempt of a call that has not ended: whether it has left, and has not failed. */
export function mayYetSucceed({ wasSent, stage }: Attempt): boolean {
  return wasSent && stage !== 'resting';
}

export function attemptOf(config: NotedConfig): Attempt | undefined {
  return config.$$qGuardAttempt?.();
}

/** For a write that an interceptor copies field by field. That loses the note, but keeps the headers. */
const writesByHeaders = new WeakMap<object, Attempt>();

/** At the front of the interceptors. */
export function noteOwnConfig(config: IRequestConfig): void {
  const attempt = attemptOf(config) ?? new Attempt(1).attachTo(config);
  attempt.ownConfig = config;
  if (config.headers && !isRead(config.method)) writesByHeaders.set(config.headers, attempt);
}

/** Behind them. A config that a decorator or an interceptor has made anew belongs to no call. */
export function ensureAttempt(config: IRequestConfig): Attempt {
  const { headers } = config;
  const attempt =
    attemptOf(config) ?? ((headers && writesByHeaders.get(headers)) ?? new Attempt(1)).attachTo(config);
  // The app keeps responses, and with them the headers.
  if (attempt.ownConfig?.headers) writesByHeaders.delete(attempt.ownConfig.headers);
  return attempt;
}

export function keepResponse(response: Response, hasFailed: boolean): void {
  const attempt = attemptOf(response.config);
  if (attempt) attempt.answer = { response, hasFailed };
}

/** `$http` does not say that an answer is from its cache. But no server answers within the digest that asked. */
export function watchForCacheHit(
  $injector: auto.IInjectorService,
  attempt: Attempt,
  { cache }: IRequestConfig,
): void {
  if (!(cache ?? $injector.get('$http').defaults?.cache)) return;
  attempt.isAskingCache = true;
  afterDigest($injector.get('$rootScope'), () => (attempt.isAskingCache = false));
}
