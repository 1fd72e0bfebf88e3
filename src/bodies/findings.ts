import type { FieldErrors } from '../api/errors';
import { isNumber, isString } from '../support/values';
import { startsLikeJson } from '../errors/decoding';
import type { Reading } from '../errors/reading';
import { GARBLED } from '../support/text';
import { DEPTH_LIMIT, NAME_LIMIT, SIZE_LIMIT, TEXT_LIMIT, VALUE_LIMIT } from '../errors/limits';
import { KEYS, type Member, valueOf } from './keys';
import { withoutMarkup } from './markup';
import { hasSourcePlace, isDefaultEnvelope } from './shapes';
import { isCode, isFitToShow, isForDevelopers, isReasonPhrase } from './texts';

// eslint-disable-next-line no-control-regex -- colours, and the end of a string in C
const TERMINAL_CODES = /\x1b\[[\d;]*[mK]|\0{1,9}\s?$/g;

/** Collects what a body offers, best first. It keeps only what is fit to show. */
export class Findings {
  private readonly messages: string[] = [];
  private readonly codes: string[] = [];
  /** Codes that stood where a text should be. A key that says "code" outranks them. */
  private readonly codesAsTexts: string[] = [];
  /** With no prototype, so that any name is an ordinary key. */
  private readonly fieldErrors = Object.create(null) as FieldErrors;
  private charactersLeft = SIZE_LIMIT;
  private valuesLeft = VALUE_LIMIT;
  private takesMessages = true;

  constructor(private readonly status: number) {}

  /** To be asked before each value of the body. */
  mayReadMore(depth: number): boolean {
    return depth <= DEPTH_LIMIT && this.valuesLeft-- > 0;
  }

  /** With no field, the text is about the request as a whole. Returns false if it is not fit to show. */
  addText(field: string, given: string): boolean {
    if (given.length > TEXT_LIMIT || (this.charactersLeft -= given.length) < 0) return false;
    const text = given.replace(TERMINAL_CODES, '').trim();
    // Under a field, a code is kept, because forms translate such keys.
    const isCodeOfRequest = !field && isCode(text);
    if (isCodeOfRequest) this.addCodeAsText(text);
    if (isCodeOfRequest || !(field || this.takesMessages) || !this.isFit(text)) return false;

    (field ? (this.fieldErrors[field] ??= []) : this.messages).push(text);
    return true;
  }

  /** If so, the texts beside that message are for developers too, as the row that a database quotes is. */
  hasDeveloperMessage(texts: Member[], members = texts): boolean {
    const message = valueOf(texts, KEYS.message);
    const isException = hasSourcePlace(members) || (this.status >= 500 && isDefaultEnvelope(members));
    if (isException && !(isString(message) && isCode(message))) return true;
    // A gateway may pass on another server's error as a string, which is judged when it is read.
    if (!isString(message) || startsLikeJson(message)) return false;
    const text = message.slice(0, TEXT_LIMIT).trim();
    return (this.charactersLeft -= text.length) < 0 || (!isCode(text) && isForDevelopers(text, this.status));
  }

  /** From now on, only codes and the errors of fields are kept. */
  refuseMessages(): void {
    this.takesMessages = false;
  }

  addCode(value: unknown): void {
    const code = isString(value) || isNumber(value) ? String(value).trim() : '';
    if (this.isTellingCode(code)) this.codes.push(code);
  }

  addCodeAsText(code: string): void {
    if (this.isTellingCode(code)) this.codesAsTexts.push(code);
  }

  toReading(): Reading {
    const { messages, fieldErrors } = this;
    const codes = [...this.codes, ...this.codesAsTexts];
    const code = codes.filter((each) => isNaN(Number(each)))[0] ?? codes[0];
    const message = messages.filter((text) => !isReasonPhrase(text))[0] ?? messages[0];
    return { message, code, fieldErrors };
  }

  private isFit(text: string): boolean {
    const words = withoutMarkup(text);
    return isFitToShow(text, this.status) && (words === text || isFitToShow(words, this.status));
  }

  private isTellingCode(code: string): boolean {
    const saysNothing = code === '' || code === '0' || code === String(this.status);
    return !saysNothing && code.length <= NAME_LIMIT && !GARBLED.test(code);
  }
}
