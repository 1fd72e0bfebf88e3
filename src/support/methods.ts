import type { IRequestConfig } from 'angular';
import { includes } from './values';

export const IDEMPOTENT_METHODS = ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE'];

const READING_METHODS = ['GET', 'HEAD', 'JSONP'];
const CHANGING_METHODS = ['PUT', 'PATCH', 'DELETE'];

export function methodOf({ method }: IRequestConfig): string {
  return String(method ?? 'GET').toUpperCase();
}

/** Any other call is a write. */
export function isRead(method: string): boolean {
  return includes(READING_METHODS, method);
}

/** Whether it changes what its URL names. A POST may also add a record, or be a search. */
export function isChange(method: string): boolean {
  return includes(CHANGING_METHODS, method);
}

/** Whether a server that gets it twice does no more than if it got it once. */
export function isIdempotent(method: string): boolean {
  return isRead(method) || includes(IDEMPOTENT_METHODS, method);
}
