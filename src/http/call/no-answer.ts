// Requests that get no answer, and the responses that `$http` gives for them.
import type { IHttpHeadersGetter, IRequestConfig } from 'angular';
import { interruptionBy, noteInterruption } from '../../angular/interruptions';
import { statusOfNoAnswer } from '../../angular/versions';
import type { Response } from '../../errors/response';
import { extend } from '../../support/values';

const NOTHING = { data: null, status: statusOfNoAnswer, statusText: '' };

/** The browser may be wrong about being offline. */
export function isOnline(): boolean {
  return window.navigator.onLine !== false;
}

/** For a request that is never sent. */
export function droppedConnection(config: IRequestConfig): Response {
  const headers = (name?: string): unknown => (name ? null : {});
  return { ...NOTHING, config, headers: headers as IHttpHeadersGetter, xhrStatus: 'error' };
}

/** For a call that its `timeout` promise has ended, between two attempts. */
export function cutShort(last: Response): Response {
  const { timeout, headers } = last.config;
  const xhrStatus = interruptionBy(timeout as object);
  noteInterruption(headers, xhrStatus);
  return extend({}, last, { ...NOTHING, xhrStatus });
}
