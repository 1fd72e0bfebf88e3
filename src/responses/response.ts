import type { IHttpResponse } from 'angular';
import type { HttpErrorKind } from '../api/errors';
import { bareUrl } from '../support/text';
import { isNumber, isObject, probe } from '../support/values';
import { hasBrokenBody } from './broken-body';
import { interruptionOf } from './interruptions';

export type Response = IHttpResponse<unknown>;

export function isResponse(value: unknown): value is Response {
  return isObject(value) && !!probe(() => isNumber(value.status) && 'url' in (value.config as object));
}

/** Why a response that was rejected counts as a failure. */
export function kindOf(response: Response): HttpErrorKind {
  if (response.status >= 300) return 'status';
  if (response.status > 0) return hasBrokenBody(response) ? 'parse' : 'rejected';
  const ending = interruptionOf(response) || response.xhrStatus;
  return ending === 'timeout' || ending === 'abort' ? ending : 'network';
}

export function summarizeResponse({ config, status }: Response): string {
  return [config.method, bareUrl(config.url), status].join(' ');
}

export function headerOf(response: Response, name: string): string {
  return probe(() => response.headers(name)) || '';
}
