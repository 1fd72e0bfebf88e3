import type { IHttpResponse } from 'angular';
import { interruptionOf } from '../angular/interruptions';
import type { HttpErrorKind } from '../api/errors';
import { bareUrl } from '../support/urls';
import { isNumber, isObject, probe } from '../support/values';
import { hasBrokenBody } from './broken-body';

export type Response = IHttpResponse<unknown>;

export function isResponse(value: unknown): value is Response {
  return (
    isObject(value) &&
    !!probe(() => isNumber(value.status) && isObject(value.config) && 'url' in value.config)
  );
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
