import { isString, probe, tagOf } from '../support/values';

/** In characters or bytes. A longer body is a page or a dump, not a message. */
export const SIZE_LIMIT = 100000;

/** A byte-order mark outranks the declared charset, as it does when the browser decodes a text. */
const ENCODINGS_BY_FIRST_BYTE: Record<number, string | undefined> = { 254: 'utf-16be', 255: 'utf-16le' };

/** Turns a body that `$http` did not parse into data or text. Gives nothing if it is neither. */
export function decodeBody(body: unknown, contentType: string): unknown {
  if (tagOf(body) === 'ArrayBuffer' && (body as ArrayBuffer).byteLength <= SIZE_LIMIT) {
    const bytes = new Uint8Array(body as ArrayBuffer);
    const encoding = ENCODINGS_BY_FIRST_BYTE[bytes[0]] || contentType.split(/charset="?|"/i)[1];
    body = new TextDecoder(encoding).decode(bytes);
  }
  if (!isString(body) || body.length > SIZE_LIMIT) return body;

  // Drops white space, a byte-order mark (which \s matches), and AngularJS's guard against JSON hijacking.
  const text = body.replace(/^\s*(\)]}',?\s*)?/, '');
  const parsed = probe(() => JSON.parse(text) as unknown);
  if (parsed !== undefined) return parsed;
  const isBrokenJsonOrMarkup = /^(<|{|\[\s*[[{"])|{\s*"|<\/\w+>/.test(text);
  return isBrokenJsonOrMarkup ? undefined : text;
}
