// The responses that `$http` gives for a request that has got no answer.
import type { IHttpHeadersGetter, IRequestConfig } from 'angular';
import { interruptionBy, noteInterruption } from '../../angular/interruptions';
import { statusOfNoAnswer } from '../../angular/versions';
import type { Response } from '../../errors/response';
import { extend } from '../../support/values';

const NOTHING = { data: null, status: statusOfNoAnswer, statusText: '' };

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
