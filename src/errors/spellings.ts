// The ways in which a server may write a value back. Encoders differ in which signs they escape, and AngularJS
// has rules of its own, so each sign may stand as itself or as an escape of a URL, of HTML or of JSON.
import { contains, HIDDEN } from '../support/text';
import { ensure } from '../support/values';

const SIGN = /[\ud800-\udbff][\udc00-\udfff]|[^a-z\d]/gi;
const HEX = '[\\da-fA-F]';

const NO_WORD = /[^a-z\d]+/i;
const ESCAPE = /%[\da-f]{2}|&#?\w+;|[\\+]/gi;

/** A value is filed under at most so many characters of one of its words, which no encoder changes. */
const KEY_LENGTH = 4;

/** For all the texts of one answer: how many values may be tried, and for how many of those a new pattern counts. */
const TRY_LIMIT = 200000;
const PATTERN_COST = 200;

const NONE: string[] = [];

/**
 * Gives a function that hides any of many values in a text, without trying each of them. That throws at its limit,
 * which only thousands of values with no word of their own can reach.
 */
export function hidingSpellingsOf(values: string[]): (text: string) => string {
  const byKey = new Map<string, string[]>();
  const patterns = new Map<string, RegExp>();
  let triesLeft = TRY_LIMIT;

  const sizeOf = (key: string): number => (key ? (byKey.get(key) ?? NONE).length : Infinity);
  for (const value of values) {
    // Many may share a word, as a year.
    const keys = value.split(NO_WORD).map((word) => word.slice(-KEY_LENGTH));
    const key = keys.reduce((best, each) => (sizeOf(each) < sizeOf(best) ? each : best));
    ensure(byKey, key, () => []).push(value);
  }

  function spend(tries: number): void {
    if ((triesLeft -= tries) < 0) throw new RangeError();
  }

  function patternFor(value: string): RegExp {
    return ensure(patterns, value, () => {
      spend(PATTERN_COST);
      return anySpellingOf(value);
    });
  }

  return (text) => {
    const lists = new Set<string[]>();
    for (let start = 0; start < text.length && byKey.size; start++)
      for (let length = 0; length <= KEY_LENGTH; length++)
        lists.add(byKey.get(text.slice(start, start + length)) ?? NONE);

    // Making a pattern takes far longer than these tests.
    const escapes = text.match(ESCAPE)?.length ?? 0;
    const isInText = (part: string): boolean => contains(text, part);
    const isPlain = (value: string): boolean => !escapes && !contains(value, '+');
    const mayBeInText = (value: string): boolean =>
      isPlain(value) || value.length > text.length
        ? isInText(value)
        : value.split(NO_WORD).every(isInText) &&
          value.split('').filter((sign) => sign !== '+' && !isInText(sign)).length <= 2 * escapes;

    let found: string[] = [];
    lists.forEach((list) => {
      spend(list.length);
      found = found.concat(list.filter(mayBeInText));
    });
    return found
      .sort((first, second) => second.length - first.length)
      .reduce(
        (rest, value) =>
          isPlain(value) ? rest.split(value).join(HIDDEN) : rest.replace(patternFor(value), HIDDEN),
        text,
      );
  };
}

function anySpellingOf(value: string): RegExp {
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
