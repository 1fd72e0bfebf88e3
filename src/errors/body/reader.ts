// Finds the message, the code and the field errors in an error body by its shape, whichever server sent it.
import { isArray, isObject, isPlainObject, isString, type Properties } from '../../support/values';
import { decodeBody } from './decoding';
import { fieldNamesOf, joinNames, withoutPathPrefix } from './field-names';
import type { Findings } from './findings';
import { KEYS, type Member, membersOf, pick } from './keys';
import { DEPTH_LIMIT, VALUE_LIMIT } from './limits';
import { holdsOnlyLists, isEntry, looksLikeError, looksLikeFieldMap, textIn, textMembersOf } from './shapes';
import { isReasonPhrase } from './texts';
import { isDocument, readXml } from './xml';

const JSON_START = /^\s*({|\[\s*[[{"])/;
const MARKUP = /<\/\w+>|<br ?\/?>/i;
/** Under `error` or `reason`, a word such as "conflict" is a code. */
const LOWER_CASE_WORD = /^[a-z]+$/;

/** Where in the body a list or a map of errors stands. */
interface Place {
  readonly field: string;
  readonly depth: number;
  readonly isFieldList: boolean;
}

export class BodyReader {
  private valuesLeft = VALUE_LIMIT;
  private isGraphQl = false;

  constructor(
    private readonly status: number,
    private readonly findings: Findings,
  ) {}

  read(body: unknown): void {
    const isXml = isString(body) ? body.charAt(0) === '<' : isDocument(body);
    const data = isXml ? readXml(body) : body;
    const place = { field: '', depth: 0, isFieldList: false };

    if (isString(data)) {
      if (!JSON_START.test(data) && !MARKUP.test(data)) this.findings.addText('', data);
    } else if (isArray(data)) this.readErrors(data.slice(0, VALUE_LIMIT).filter(isNoRecord), place);
    else if (isPlainObject(data)) {
      this.isGraphQl = 'data' in data;
      if (this.isBareFieldMap(data)) this.readFieldMap(membersOf(data), place);
      else this.readEnvelope(data, 0, false);
    }
  }

  private isBareFieldMap(body: Properties): boolean {
    const members = membersOf(body).filter(({ word, value }) => isObject(value) || !KEYS.fact.test(word));
    const wrappers = members.filter(isWrapper);
    if ((this.status !== 400 && this.status !== 422) || wrappers.length) return false;
    // Beside a status, a list named "message" is that of the whole error.
    if (members.length === membersOf(body).length && holdsOnlyLists(body)) return true;
    const hasOwnText = pick(members, KEYS.textForUsers, KEYS.message, KEYS.detail, KEYS.error).length > 0;
    return !hasOwnText && textMembersOf(members).length < members.length && looksLikeFieldMap(members);
  }

  /** An object that describes the failure as a whole. Unless it is known to, it may be a record instead. */
  private readEnvelope(envelope: Properties, depth: number, isKnownError: boolean): void {
    if (!this.mayGoOn(depth)) return;
    const members = membersOf(envelope);
    const isError = isKnownError || looksLikeError(members);
    if (isError || !depth) pick(members, KEYS.code).forEach(({ value }) => this.findings.addCode(value));

    const texts = textMembersOf(members).filter(({ word, value }) => {
      if (isError || KEYS.error.test(word) || /^error/.test(word))
        return textIn(value) !== undefined || KEYS.message.test(word);
      return (
        !depth &&
        (KEYS.message.test(word) ||
          (isString(value) && (KEYS.detail.test(word) || KEYS.textForUsers.test(word))))
      );
    });
    const isDump = this.isExceptionDump(members);
    texts.forEach((member) => {
      if (!isDump || isReasonPhrase(textIn(member.value) ?? '')) this.readOwnText(member, depth);
    });
    if (isDump) return;
    members.forEach((member) => texts.indexOf(member) < 0 && this.readPart(member, members, depth + 1));
  }

  /** On a server error, the message beside a trace is the exception's own, unless that has another key. */
  private isExceptionDump(members: Member[]): boolean {
    const hasTrace = pick(members, KEYS.trace).some(({ value }) => !!value);
    return this.status >= 500 && hasTrace && !pick(members, /^exceptionmessage$/, KEYS.textForUsers).length;
  }

  private readOwnText({ word, value }: Member, depth: number): void {
    const text = textIn(value);
    // A gateway may pass on another server's error as a string.
    const content = text !== undefined && JSON_START.test(text) ? decodeBody(text) : (text ?? value);
    if (!isString(content)) this.readErrors(content, { field: '', depth: depth + 1, isFieldList: false });
    else if (isCodeByPlace(word, content)) this.findings.addCodeAsText(content);
    else this.findings.addText('', content);
  }

  /** A member of an envelope that is not its text. */
  private readPart({ word, value }: Member, siblings: Member[], depth: number): void {
    const place = { field: '', depth, isFieldList: KEYS.fieldList.test(word) };
    if (!isPlainObject(value)) {
      const isList =
        KEYS.errorList.test(word) || (isArray(value) && (KEYS.error.test(word) || KEYS.detail.test(word)));
      if (isList) this.readErrors(value, place);
      else if (isArray(value) && /^(data|fields)$/.test(word)) this.readNamedEntries(value, place);
      return;
    }

    const members = membersOf(value);
    const isNeutral = KEYS.neutralEnvelope.test(word) || word === 'fields';
    // JSend says "fail" when its data are the errors of fields.
    const isFailData = word === 'data' && pick(siblings, /^status$/)[0]?.value === 'fail';
    // An envelope can have any name, if it is alone and repeats the status.
    const repeatsStatus = siblings.length === 1 && pick(members, KEYS.code)[0]?.value === this.status;

    if (isFailData || (!isNeutral && KEYS.errorList.test(word))) this.readErrors(value, place);
    else if (isNeutral || KEYS.errorEnvelope.test(word) || repeatsStatus) {
      const hasParts =
        textMembersOf(members).filter((member) => isString(member.value)).length === members.length ||
        pick(members, KEYS.message, KEYS.errorList, KEYS.errorEnvelope).length;
      if (!hasParts && this.status < 500 && looksLikeFieldMap(members)) this.readFieldMap(members, place);
      else this.readEnvelope(value, depth, !isNeutral);
    }
  }

  /** In a list that may hold records, only an entry with both a field and a message counts. */
  private readNamedEntries(list: unknown[], place: Place): void {
    const [first] = list;
    const members = isPlainObject(first) ? membersOf(first) : [];
    const isErrorList =
      pick(members, /^(field|param|property)(name)?$/).length && pick(members, KEYS.message).length;
    if (isErrorList) this.readErrors(list, place);
  }

  /** A text, one entry, a list, or a map from field to any of these. */
  private readErrors(value: unknown, place: Place): void {
    if (!this.mayGoOn(place.depth)) return;
    if (isString(value)) this.findings.addText(place.field, value);
    else if (isArray(value))
      value.slice(0, this.valuesLeft).forEach((item, index) => this.readItem(item, index, place));
    else if (isPlainObject(value)) {
      const members = membersOf(value);
      if (!isEntry(members, !!place.field)) this.readFieldMap(members, place);
      else if (place.field) this.readEntry(members, [place.field], place);
      else this.readItem(value, 0, place);
    }
  }

  private readItem(item: unknown, index: number, place: Place): void {
    const inner = { ...place, depth: place.depth + 1 };
    if (!isPlainObject(item)) return this.readErrors(item, inner);
    if (!this.mayGoOn(inner.depth)) return;

    const members = membersOf(item);
    const ownNames = fieldNamesOf(members, {
      isFieldList: place.isFieldList,
      isGraphQl: this.isGraphQl && place.depth < 2,
    });
    const hasText = textMembersOf(members).some(({ value }) => textIn(value) !== undefined);
    if (
      !hasText &&
      (holdsOnlyLists(item) || looksLikeFieldMap(members)) &&
      !pick(members, KEYS.grouping).length
    ) {
      // The errors of one of several records, as in a form with rows.
      this.readFieldMap(members, { ...inner, field: place.field && joinNames(place.field, String(index)) });
    } else this.readEntry(members, place.field ? [place.field] : ownNames, inner);
  }

  /** Nothing but its texts is read: the rest of an entry is codes, rules and the input. */
  private readEntry(members: Member[], fields: string[], place: Place): void {
    if (!fields.length) {
      const extensions = pick(members, /^extensions$/)[0]?.value;
      const all = isPlainObject(extensions) ? [...members, ...membersOf(extensions)] : members;
      pick(all, KEYS.code).forEach(({ value }) => this.findings.addCode(value));
      if (this.isExceptionDump(all)) return;
    }

    (fields.length ? fields : ['']).forEach((field) => {
      const hasText = textMembersOf(members).some(({ word, value }) => {
        const text = textIn(value);
        return text !== undefined && !isCodeByPlace(word, text) && this.findings.addText(field, text);
      });
      if (!hasText) this.readNested(members, { ...place, field, depth: place.depth + 1 });
    });
  }

  /** An entry with no text of its own may have a list of them, the rules that were broken, or child entries. */
  private readNested(members: Member[], place: Place): void {
    members.forEach(({ word, value }) => {
      if (![KEYS.errorList, KEYS.message, /^(constraints|children)$/].some((pattern) => pattern.test(word)))
        return;
      if (word === 'constraints' && isPlainObject(value))
        this.readErrors(
          membersOf(value).map((rule) => rule.value),
          place,
        );
      else if (word === 'children' && isArray(value)) this.readChildren(value, place);
      else if (isArray(value) || (word === 'details' && textIn(value)))
        this.readErrors(textIn(value) ?? value, place);
    });
  }

  private readChildren(children: unknown[], place: Place): void {
    children
      .slice(0, this.valuesLeft)
      .filter(isPlainObject)
      .forEach((child) => {
        const members = membersOf(child);
        const names = fieldNamesOf(members, { isFieldList: true, isGraphQl: false });
        if (this.mayGoOn(place.depth))
          this.readEntry(
            members,
            names.map((name) => joinNames(place.field, name)),
            place,
          );
      });
  }

  private readFieldMap(members: Member[], place: Place): void {
    members.forEach((member) => {
      // As a status beside the fields.
      if (
        !place.depth &&
        !isObject(member.value) &&
        KEYS.fact.test(member.word) &&
        !looksLikeFieldMap([member])
      )
        return;
      const name = namesField(member, place) ? withoutPathPrefix(member.key) : '';
      this.readErrors(member.value, {
        ...place,
        field: joinNames(place.field, name),
        depth: place.depth + 1,
      });
    });
  }

  private mayGoOn(depth: number): boolean {
    return depth <= DEPTH_LIMIT && this.valuesLeft-- > 0;
  }
}

function isCodeByPlace(word: string, text: string): boolean {
  return (KEYS.error.test(word) || word === 'reason') && LOWER_CASE_WORD.test(text);
}

/** False for a key in a map of errors that adds nothing to the name of the field. */
function namesField({ key, word, value }: Member, { field }: Place): boolean {
  if (KEYS.grouping.test(word) || KEYS.wholeForm.test(word)) return false;
  if (isPlainObject(value)) return !KEYS.groupingOfMaps.test(word) || isEntry(membersOf(value), true);
  if (!isString(value)) return true;
  // PHP writes a list with gaps as a map.
  return field ? !KEYS.ruleName.test(word) : !/^\d+$/.test(key);
}

/** Whether a member at the top of a body holds the error or its parts, and so is no field. */
function isWrapper({ key, word, value }: Member): boolean {
  if (KEYS.wholeForm.test(word) && word !== 'error') return false;
  if (word === 'body' || KEYS.message.test(word)) return isPlainObject(value);
  // Zod has this list at every level of its map.
  return (
    key !== '_errors' &&
    [KEYS.errorList, KEYS.errorEnvelope, KEYS.neutralEnvelope].some((pattern) => pattern.test(word))
  );
}

/** A list that no key announces as errors may be one of records, whose titles are no messages. */
function isNoRecord(item: unknown): boolean {
  if (!isPlainObject(item)) return true;
  const members = membersOf(item);
  return (
    looksLikeError(members) || pick(members, KEYS.message, KEYS.grouping).length > 0 || holdsOnlyLists(item)
  );
}
