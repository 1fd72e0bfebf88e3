import type { IRequestConfig } from 'angular';
import type { HttpError } from '../../api/errors';
import type { Response } from '../../errors/response';
import { nextMoment } from '../../tracking';
import type { TimeLimit } from './time-limit';

/** The note is a function, so that it survives `angular.copy`. */
interface NotedConfig extends IRequestConfig {
  $$qGuardAttempt?: () => Attempt;
}

/** One sending of a call, through every interceptor and back. It travels in the config. */
export class Attempt {
  readonly beganAt = nextMoment();
  /** The config that `$http` made. It takes the transforms from this one, even if an interceptor has made a copy. */
  ownConfig: IRequestConfig | undefined = undefined;
  timeLimit: TimeLimit | undefined = undefined;
  /** True within the digest that asked, in which only a cache can answer. */
  isAskingCache = false;
  /** The response as it was before other interceptors replaced it. */
  answer: { readonly response: Response; readonly hasFailed: boolean } | undefined = undefined;
  error: HttpError | undefined = undefined;

  /** `number` counts from 1. */
  constructor(readonly number: number) {}

  attachTo(config: NotedConfig): this {
    config.$$qGuardAttempt = () => this;
    return this;
  }

  /** The app keeps responses, which must not keep the call. */
  detach(): void {
    const config: NotedConfig | undefined = this.answer?.response.config;
    if (config) delete config.$$qGuardAttempt;
  }
}

export function attemptOf(config: NotedConfig): Attempt | undefined {
  return config.$$qGuardAttempt?.();
}

/** A decorator or an interceptor may have made a config of its own, which then belongs to no call. */
export function ensureAttempt(config: IRequestConfig): Attempt {
  return attemptOf(config) ?? new Attempt(1).attachTo(config);
}

export function keepResponse(response: Response, hasFailed: boolean): void {
  const attempt = attemptOf(response.config);
  if (attempt) attempt.answer = { response, hasFailed };
}
