// Whether a call that has succeeded is another try of one that has failed. In doubt it is not, and the notice stays.
import type { IRequestConfig } from 'angular';
import { includes, isString, probe, type Properties, tagOf } from '../support/values';

/** In characters, roughly. */
const SIZE_LIMIT = 2000;

/**
 * The same for two tries of one thing, and empty for a request that cannot be compared. A PUT replaces its record, so
 * an `id` stands for its body. Any other body counts whole, but for the `faulty` fields, which the user had to correct.
 */
export function keyOf({ method, url, params, data }: IRequestConfig, faulty: string[]): string {
  const body: unknown = (method === 'PUT' && (Object(data) as Properties).id) || data;
  let sizeLeft = SIZE_LIMIT;

  function comparable(name: string, value: unknown): unknown {
    if (includes(faulty, name)) return undefined;
    sizeLeft -= isString(value) ? value.length : 1;
    // A file, and a form that may hold one, have no JSON.
    if (sizeLeft < 0 || /File|Blob|Data|Search|Buffer/.test(tagOf(value))) throw new RangeError();
    return value;
  }

  return probe(() => JSON.stringify([method, String(url), params, JSON.stringify(body, comparable)])) ?? '';
}
