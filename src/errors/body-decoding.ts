import { hasTag, isString, probe } from '../support/values';

/** In characters or bytes. A longer body is a page or a dump, not a message. */
export const SIZE_LIMIT = 100000;

/** A byte-order mark outranks the declared charset, as it does when the browser decodes a text. */
const ENCODINGS_BY_FIRST_BYTE: Record<number, string | undefined> = { 254: 'utf-16be', 255: 'utf-16le' };

const CHARSET = /charset="?([^"]*)/i;
/** White space, a byte-order mark (which \s matches), and AngularJS's guard against JSON hijacking. */
const PREAMBLE = /^\s*(\)]}',?\s*)?/;
const BROKEN_JSON = /^({|\[\s*[[{"])|{\s*"/;
const MARKUP = /^<|<\/\w+>/;

/** Turns a body that `$http` did not parse into data or text. Gives nothing if it is neither. */
export function decodeBody(body: unknown, contentType: string): unknown {
  if (hasTag(body, 'ArrayBuffer') && body.byteLength <= SIZE_LIMIT) {
    const bytes = new Uint8Array(body);
    const encoding = ENCODINGS_BY_FIRST_BYTE[bytes[0]] || CHARSET.exec(contentType)?.[1];
    body = new TextDecoder(encoding).decode(bytes);
  }
  if (!isString(body) || body.length > SIZE_LIMIT) return body;

  const text = body.replace(PREAMBLE, '');
  const parsed = probe(() => JSON.parse(text) as unknown);
  if (parsed !== undefined) return parsed;
  return BROKEN_JSON.test(text) || MARKUP.test(text) ? undefined : text;
}
