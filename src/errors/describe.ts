import { isResponse, summarizeResponse } from '../responses/response';
import { bareUrl, HIDDEN, MESSAGE_LIMIT, scrub, SECRET_NAME } from '../support/text';
import { isArray, isError, isObject, isString, keysOf, ownValue, probe, tagOf } from '../support/values';

const DEPTH_LIMIT = 3;

/** Loose request headers, and the state that AngularJS keeps on a promise or a scope. */
const PRIVATE_KEY = /^headers$|^\$\$/;
const REQUEST_KEY = /^(method|headers|params|data)$/;

/**
 * A short sketch of any value, for a log. It stops once the message is full, runs no getter or
 * `toJSON` to fill it, and leaves out requests and whatever is named like a credential.
 */
export function describe(reason: unknown): string {
  let text = '';

  function write(value: unknown, depth: number): void {
    const ending = probe(() => writeAllButEnding(value, depth));
    text += ending === undefined ? '[unreadable]' : ending;
  }

  function writeAllButEnding(value: unknown, depth: number): string {
    if (isString(value) && depth) return `"${scrub(value)}"`;
    if (!isObject(value) || isError(value)) return scrub(String(value));
    if (depth > DEPTH_LIMIT || (tagOf(value) !== 'Object' && !isArray(value))) return `[${tagOf(value)}]`;
    if (isResponse(value)) return `[${summarizeResponse(value)}]`;

    const keys = isArray(value) ? undefined : keysOf(value);
    const url = ownValue(value, 'url');
    if (url && keys!.some((key) => REQUEST_KEY.test(key))) return `[${bareUrl(url)}]`;

    text += keys ? '{' : '[';
    for (let index = 0; index < ((keys || value).length as number) && text.length < MESSAGE_LIMIT; index++) {
      const key = keys ? keys[index] : String(index);
      text += (index ? ',' : '') + (keys ? `"${scrub(key)}":` : '');
      if (SECRET_NAME.test(key) || PRIVATE_KEY.test(key)) text += HIDDEN;
      else write(ownValue(value, key), depth + 1);
    }
    return keys ? '}' : ']';
  }

  write(reason, 0);
  return text;
}
