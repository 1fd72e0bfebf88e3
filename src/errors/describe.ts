import { HIDDEN, isSecretName, MESSAGE_LIMIT } from '../support/text';
import { bareUrl, scrub } from '../support/urls';
import { hasTag, isArray, isError, isObject, isString, keysOf, ownValue, tagOf } from '../support/values';
import { isResponse, summarizeResponse } from './response';

const DEPTH_LIMIT = 3;

/** Loose request headers, and the state that AngularJS keeps on a promise or a scope. */
const PRIVATE_KEY = /^headers$|^\$\$/;
/** With one of these beside its `url`, an object is taken for the config of a request. */
const REQUEST_KEY = /^(method|headers|params|data)$/;

/**
 * A short sketch of any value, for a log. It stops once the message is full, runs no getter or
 * `toJSON` to fill it, and leaves out requests and whatever is named like a credential.
 */
export function describe(reason: unknown): string {
  let text = '';

  function write(part: string): void {
    text += part;
  }

  function writeValue(value: unknown, depth: number): void {
    try {
      if (isString(value) && depth) write(`"${scrub(value)}"`);
      else if (!isObject(value) || isError(value)) write(scrub(String(value)));
      else if (depth <= DEPTH_LIMIT && isArray(value)) writeList(value, depth);
      else if (depth <= DEPTH_LIMIT && hasTag(value, 'Object')) writeObject(value, depth);
      else write(`[${tagOf(value)}]`);
    } catch {
      write('[unreadable]');
    }
  }

  function writeList(list: unknown[], depth: number): void {
    write('[');
    writeEach(list.length, (index) => writeValue(ownValue(list, String(index)), depth + 1));
    write(']');
  }

  function writeObject(object: object, depth: number): void {
    if (isResponse(object)) return write(`[${summarizeResponse(object)}]`);
    const keys = keysOf(object);
    const url = ownValue(object, 'url');
    if (url && keys.some((key) => REQUEST_KEY.test(key))) return write(`[${bareUrl(url)}]`);

    write('{');
    writeEach(keys.length, (index) => {
      const key = keys[index];
      write(`"${scrub(key)}":`);
      if (isSecretName(key) || PRIVATE_KEY.test(key)) write(HIDDEN);
      else writeValue(ownValue(object, key), depth + 1);
    });
    write('}');
  }

  function writeEach(count: number, writeOne: (index: number) => void): void {
    for (let index = 0; index < count && text.length < MESSAGE_LIMIT; index++) {
      if (index) write(',');
      writeOne(index);
    }
  }

  writeValue(reason, 0);
  return text;
}
