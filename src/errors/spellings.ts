// The ways in which a server may write a value back. Encoders differ in which signs they escape, and AngularJS
// has rules of its own, so each sign may stand as itself or as an escape of a URL, of HTML or of JSON.

const SIGN = /[\ud800-\udbff][\udc00-\udfff]|[^a-z\d]/gi;
const HEX = '[\\da-fA-F]';

export function anySpellingOf(value: string): RegExp {
  // A backslash means one thing in JSON and another outside it. To allow both at once would backtrack without end.
  const spell = (isJson: boolean): string => value.replace(SIGN, (sign) => patternOf(sign, isJson));
  return new RegExp(`${spell(true)}|${spell(false)}`, 'g');
}

function patternOf(sign: string, isJson: boolean): string {
  const byteCount = sign.length > 1 ? 4 : sign < '\x80' ? 1 : sign < '\u0800' ? 2 : 3;
  // A URL may have been encoded twice.
  const ways = [`(?:%(?:25)?${HEX}{2}){${byteCount}}`, '&#?\\w{2,8};'];
  if (isJson) ways.push(`(?:\\\\u${HEX}{4}){${sign.length}}`, sign < ' ' ? '\\\\[a-z]' : `\\\\\\${sign}`);
  if (!isJson || sign !== '\\') ways.push(sign === ' ' || sign === '+' ? '[ +]' : `\\${sign}`);
  return `(?:${ways.join('|')})`;
}
