import { matchesOf } from '../support/text';

/** `; name=token` or `; name="quoted string"`. A quoted string may hold a semicolon, and escapes. */
const PARAMETER = /;[ \t]*([^\s;=]+)=(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g;

/** The charset of a media type, whose syntax is in section 8.3.1 of RFC 9110. */
export function charsetOf(mediaType: string): string | undefined {
  const parameter = matchesOf(PARAMETER, mediaType).filter(([, name]) => name.toLowerCase() === 'charset')[0];
  return parameter && (parameter[3] ?? parameter[2].replace(/\\(.)/g, '$1'));
}
