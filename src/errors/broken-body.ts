import type { IHttpHeadersGetter, IHttpResponse } from 'angular';

/** Keyed by the headers function: the one thing that a transform and its response have in common. */
const broken = new WeakMap<object, boolean>();

export function noteBrokenBody(headers: IHttpHeadersGetter): void {
  broken.set(headers, true);
}

export function hasBrokenBody(response: IHttpResponse<unknown>): boolean {
  return broken.has(response.headers);
}
