// The two interceptors that stand at the ends of the app's list.
import type { IHttpInterceptor, IPromise, IRequestConfig } from 'angular';
import { hasBrokenBody } from '../errors/broken-body';
import { isResponse, type Response } from '../errors/response';
import type { Runtime } from '../policy/runtime';
import { isSuccess } from '../support/statuses';
import { isObject } from '../support/values';
import {
  type Attempt,
  attemptOf,
  ensureAttempt,
  keepResponse,
  noteOwnConfig,
  watchForCacheHit,
} from './call/attempt';
import { droppedConnection } from './call/no-answer';
import { limitTime } from './call/time-limit';
import { restoreTransforms, tolerateBrokenBody } from './call/transforms';

/** A part that wants to know whether servers answer. */
export interface AnswerListener {
  isListening(): boolean;
  /** For each attempt whose answer, or lack of one, is not from a cache. */
  noteAnswer(response: Response): void;
}

/** Has a request before every other interceptor. */
export const FRONT_EDGE: IHttpInterceptor = {
  request(config) {
    noteOwnConfig(config);
    return config;
  },
};

/** Stands next to the backend: it has a request after every other interceptor, and its answer before. */
export function createBackEdge(
  runtime: Runtime,
  timeout: number | undefined,
  listeners: AnswerListener[],
  noteFailedAnswer: (headers: unknown) => void,
): IHttpInterceptor {
  const { $q, $injector } = runtime;

  function request(config: IRequestConfig): IRequestConfig | IPromise<IRequestConfig> {
    if (!isObject(config)) return config;
    const attempt = ensureAttempt(config);
    const clearance = attempt.owner?.mayGo(attempt, config) ?? true;
    if (clearance === true) return prepare(config, attempt);
    // The interceptors that have had the request expect a response, as a loading bar does.
    return clearance ? clearance.then(() => request(config)) : $q.reject(droppedConnection(config));
  }

  function prepare(config: IRequestConfig, attempt: Attempt): IRequestConfig {
    if (timeout) limitTime(runtime, attempt, config, timeout);
    tolerateBrokenBody(attempt.ownConfig ?? config, (headers, status) => {
      attempt.noteAnswer(status);
      if (!isSuccess(status)) noteFailedAnswer(headers);
    });
    if (listeners.some((listener) => listener.isListening())) watchForCacheHit($injector, attempt, config);
    attempt.moveTo('sent');
    return config;
  }

  function noteAnswer(response: Response, hasFailed: boolean): void {
    const attempt = attemptOf(response.config);
    // The oldest AngularJS runs no transform on an empty body.
    restoreTransforms(response.config);
    attempt?.noteAnswer(response.status);
    keepResponse(response, hasFailed);
    if (hasFailed) noteFailedAnswer(response.headers);
    if (attempt?.isAskingCache) return;
    for (const listener of listeners) if (listener.isListening()) listener.noteAnswer(response);
  }

  return {
    request,
    response(response) {
      const hasFailed = hasBrokenBody(response);
      noteAnswer(response, hasFailed);
      return hasFailed ? $q.reject(response) : response;
    },
    responseError(reason: unknown) {
      if (isResponse(reason)) noteAnswer(reason, true);
      return $q.reject(reason);
    },
  };
}
