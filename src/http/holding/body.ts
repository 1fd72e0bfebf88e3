// What holding needs to know of a request's body.
import type { IRequestConfig } from 'angular';
import { isAngularsKey } from '../../support/text';
import { isForm, isObject, isString, probe, tagOf } from '../../support/values';

export interface Body {
  /** The same for equal bodies, and for those that differ only in what cannot be compared cheaply. */
  readonly text: string | undefined;
  /** Whether all of it is in that text. */
  readonly isExact: boolean;
  /** In characters and bytes. A file is not in the page's memory, and does not count. */
  readonly size: number;
}

export function readBody({ data, file, transformRequest }: IRequestConfig & { file?: unknown }): Body {
  // An upload library's transform makes the body of other parts of the config.
  let isExact = !transformRequest || (!!data && !file);
  let size = 0;

  function readable(key: string, value: unknown): unknown {
    if (isAngularsKey(key)) return undefined;
    if (!isObject(value) || /^(Object|Array)$/.test(tagOf(value))) return value;
    if (isForm(value)) {
      const pairs: unknown[] = [];
      value.forEach((field, name) => pairs.push([name, field]));
      return pairs;
    }
    isExact = false;
    size += Number(value.byteLength) || 0;
    return [value.name, value.size];
  }

  const text = isString(data) ? data : probe(() => JSON.stringify(data ?? null, readable));
  return { text, isExact: isExact && text !== undefined, size: size + (text?.length ?? 0) };
}
