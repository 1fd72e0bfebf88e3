import { hasTag, isString, probe } from '../support/values';
import { SIZE_LIMIT } from './limits';

/** A byte-order mark outranks the declared charset, as it does when the browser decodes a text. */
const ENCODINGS_BY_FIRST_BYTE: Record<number, string | undefined> = {
  239: 'utf-8',
  254: 'utf-16be',
  255: 'utf-16le',
};

const XML_ENCODING = /^<\?xml [^>]{0,50}encoding=["']([\w-]+)/;

const JSON_START = /^\s*({|\[\s*[[{"])/;

/** White space, a byte-order mark (which \s matches), and AngularJS's guard against JSON hijacking. */
const PREAMBLE = /^\s*(\)]}',?\s*)?/;

/** Turns bytes into text, and JSON that `$http` did not parse into data. Any other body stays as it is. */
export function decodeBody(body: unknown, charset?: string): unknown {
  const text =
    hasTag(body, 'ArrayBuffer') && body.byteLength <= SIZE_LIMIT ? decodeBytes(body, charset) : body;
  if (!isString(text) || text.length > SIZE_LIMIT) return text;
  const trimmed = text.replace(PREAMBLE, '').replace(/\0$/, '');
  const parsed = probe((): unknown => JSON.parse(trimmed));
  return parsed === undefined ? trimmed : parsed;
}

function decodeBytes(buffer: ArrayBuffer, charset: string | undefined): unknown {
  const bytes = new Uint8Array(buffer);
  const decodeAs = (encoding?: string): string | undefined =>
    probe(() => new TextDecoder(encoding).decode(bytes));
  // The browser may not know the charset, or have no TextDecoder at all.
  const asUtf8 = decodeAs('utf-8');
  const encoding = ENCODINGS_BY_FIRST_BYTE[bytes[0]] ?? charset ?? XML_ENCODING.exec(asUtf8 ?? '')?.[1];
  return decodeAs(encoding) ?? asUtf8 ?? buffer;
}

export function startsLikeJson(text: string): boolean {
  return JSON_START.test(text);
}
