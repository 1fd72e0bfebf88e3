import type { FieldErrors } from '../api/errors';
import { startsLikeJson } from '../errors/decoding';
import { DEPTH_LIMIT, NAME_LIMIT, SIZE_LIMIT, TEXT_LIMIT, VALUE_LIMIT } from '../errors/limits';
import type { Reading } from '../errors/reading';
import { GARBLED } from '../support/text';
import { isNumber, isString } from '../support/values';
import { KEYS, type Member, valueOf } from './keys';
import { withoutMarkup } from './markup';
import { hasSourcePlace, isDefaultEnvelope } from './shapes';
import { isCode, isFitToShow, isForDevelopers, isReasonPhrase } from './texts';

// eslint-disable-next-line no-control-regex -- colours, and the end of a string in C
const TERMINAL_CODES = /\x1b\[[\d;]*[mK]|\0{1,9}\s?$/g;

/** Collects what a body offers, best first. It keeps only what is fit to show. */
export interface Findings {
  /** To be asked before each value of the body. */
  mayReadMore(depth: number): boolean;
  /** With no field, the text is about the request as a whole. Returns false if it is not fit to show. */
  addText(field: string, text: string): boolean;
  /** If so, the texts beside that message are for developers too, as the row that a database quotes is. */
  hasDeveloperMessage(texts: Member[], members: Member[]): boolean;
  /** From now on, only codes and the errors of fields are kept. */
  refuseMessages(): void;
  addCode(value: unknown): void;
  addCodeAsText(code: string): void;
  toReading(): Reading;
}

export function createFindings(status: number): Findings {
  const messages: string[] = [];
  const codes: string[] = [];
  /** Codes that stood where a text should be. A key that says "code" outranks them. */
  const codesAsTexts: string[] = [];
  /** With no prototype, so that any name is an ordinary key. */
  const fieldErrors = Object.create(null) as FieldErrors;
  let charactersLeft = SIZE_LIMIT;
  let valuesLeft = VALUE_LIMIT;
  let takesMessages = true;

  function isFit(text: string): boolean {
    const words = withoutMarkup(text);
    return isFitToShow(text, status) && (words === text || isFitToShow(words, status));
  }

  function isTellingCode(code: string): boolean {
    const saysNothing = code === '' || code === '0' || code === String(status);
    return !saysNothing && code.length <= NAME_LIMIT && !GARBLED.test(code);
  }

  return {
    mayReadMore: (depth) => depth <= DEPTH_LIMIT && valuesLeft-- > 0,
    addText(field, given) {
      if (given.length > TEXT_LIMIT || (charactersLeft -= given.length) < 0) return false;
      const text = given.replace(TERMINAL_CODES, '').trim();
      // Under a field, a code is kept, because forms translate such keys.
      const isCodeOfRequest = !field && isCode(text);
      if (isCodeOfRequest) codesAsTexts.push(text);
      if (isCodeOfRequest || !(field || takesMessages) || !isFit(text)) return false;
      (field ? (fieldErrors[field] ??= []) : messages).push(text);
      return true;
    },
    hasDeveloperMessage(texts, members) {
      const message = valueOf(texts, KEYS.message);
      const isException = hasSourcePlace(members) || (status >= 500 && isDefaultEnvelope(members));
      if (isException && !(isString(message) && isCode(message))) return true;
      // A gateway may pass on another server's error as a string, which is judged when it is read.
      if (!isString(message) || startsLikeJson(message)) return false;
      const text = message.slice(0, TEXT_LIMIT).trim();
      return (charactersLeft -= text.length) < 0 || (!isCode(text) && isForDevelopers(text, status));
    },
    refuseMessages: () => void (takesMessages = false),
    addCode(value) {
      if (isString(value) || isNumber(value)) codes.push(String(value).trim());
    },
    addCodeAsText: (code) => void codesAsTexts.push(code),
    toReading() {
      const telling = codes.concat(codesAsTexts).filter(isTellingCode);
      const code = telling.filter((each) => isNaN(Number(each)))[0] ?? telling[0];
      const message = messages.filter((text) => !isReasonPhrase(text))[0] ?? messages[0];
      return { message, code, fieldErrors };
    },
  };
}
