// The ways in which a server may write a value back. Encoders differ in which signs they escape, and AngularJS
// has rules of its own, so each sign may stand as itself or as an escape of a URL, of HTML or of JSON.
import { contains } from '../support/text';
import { listOf } from '../support/values';

const SIGN = /[\ud800-\udbff][\udc00-\udfff]|[^a-z\d]/gi;
const HEX = '[\\da-fA-F]';

const NO_WORD = /[^a-z\d]+/i;

/** A value is filed under at most so many characters of one of its words, which no encoder changes. */
const KEY_LENGTH = 4;

/** Finds any of many values in a text, without trying each of them. */
export class Spellings {
  private readonly byKey = new Map<string, string[]>();

  constructor(values: string[]) {
    for (const value of values) {
      // A word with a digit is the least likely to be shared, or to be in a text by chance.
      const words = value.split(NO_WORD);
      const key = (words.filter((word) => /\d/.test(word)).pop() ?? words[0]).slice(-KEY_LENGTH);
      const list = this.byKey.get(key) ?? [];
      list.push(value);
      this.byKey.set(key, list);
    }
  }

  replaceIn(text: string, replacement: string): string {
    const lists = new Set<string[]>();
    for (let start = 0; start < text.length && this.byKey.size; start++)
      for (let length = 0; length <= KEY_LENGTH; length++) {
        const list = this.byKey.get(text.slice(start, start + length));
        if (list) lists.add(list);
      }

    return ([] as string[])
      .concat(...listOf(lists))
      .filter((value) => value.length <= text.length)
      .sort((first, second) => second.length - first.length)
      .reduce((earlier, value) => {
        const rest = earlier.split(value).join(replacement);
        // Making a pattern takes far longer than this test.
        const mayBeSpelt = value.split(NO_WORD).every((word) => contains(rest, word));
        return mayBeSpelt ? rest.replace(anySpellingOf(value), replacement) : rest;
      }, text);
  }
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
