import type { IHttpResponse } from 'angular';
import { interruptionOf } from '../angular/interruptions';
import type { HttpErrorKind } from '../api/errors';
import { bareUrl } from '../support/urls';
import { isFunction, isNumber, isObject, probe } from '../support/values';
import { hasBrokenBody } from './broken-body';

export type Response = IHttpResponse<unknown>;

/** `$http` rejects at it, but it is the answer that a conditional request hopes for. */
export const NOT_MODIFIED = 304;

export function isResponse(value: unknown): value is Response {
  return (
    isObject(value) &&
    !!probe(() => isNumber(value.status) && isObject(value.config) && 'url' in value.config)
  );
}

/** A copy of a response has the same `headers` function, and one that the app has made up has none. */
export function isFromOtherRequest(candidate: Response | undefined, response: Response): boolean {
  return !!candidate && isFunction(candidate.headers) && candidate.headers !== response.headers;
}

/** Why a response that was rejected counts as a failure. */
export function kindOf(response: Response): HttpErrorKind {
  if (response.status >= 300) return 'status';
  if (response.status > 0) return hasBrokenBody(response) ? 'parse' : 'rejected';
  return interruptionOf(response) ?? 'network';
}

export function summarizeResponse({ config, status }: Response): string {
  return [config.method, bareUrl(config.url), status].join(' ');
}

export function headerOf(response: Response, name: string): string {
  return probe(() => response.headers(name)) || '';
}
