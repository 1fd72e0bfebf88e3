// Reads the parts of a body that describe the failure as a whole, and finds the lists of errors in them.
import { decodeBody, startsLikeJson } from '../errors/decoding';
import { VALUE_LIMIT } from '../errors/limits';
import { includes, isArray, isObject, isPlainObject, isString, type Properties } from '../support/values';
import { createListReader, type ListReader, type Place } from './error-lists';
import { NAME_KEYS } from './field-names';
import type { Findings } from './findings';
import { has, is, KEYS, type Member, membersOf, pick, valueOf } from './keys';
import {
  hasErrorFacts,
  holdsOnlyLists,
  isExceptionDump,
  looksLikeError,
  looksLikeFieldMap,
  textIn,
  textMembersOf,
} from './shapes';
import { isCodeByPlace, isReasonPhrase } from './texts';
import { isDocument, readXml } from './xml';

const MARKUP = /<\/\w+>|<br ?\/?>/i;
const STATUSES_OF_FORMS = [400, 422];

/** How sure it is that an object is about the failure, and not a record or the input. */
type Standing = 'error' | 'top' | 'neutral';

const placeAt = (depth: number, isFieldList = false): Place => ({ field: '', depth, isFieldList });

export function readDecodedBody(body: unknown, status: number, findings: Findings): void {
  const isXml = isString(body) ? body.charAt(0) === '<' : isDocument(body);
  const data = isXml ? readXml(body) : body;
  // GraphQL has its errors beside its data.
  const lists = createListReader(status, findings, isPlainObject(data) && 'data' in data);

  if (isString(data)) {
    if (!startsLikeJson(data) && !MARKUP.test(data)) findings.addText('', data);
  } else if (isArray(data)) {
    data.slice(0, VALUE_LIMIT).forEach((item) => isNoRecord(item) && lists.read([item], placeAt(0)));
  } else if (isPlainObject(data)) {
    if (includes(STATUSES_OF_FORMS, status) && isBareFieldMap(data))
      lists.readFieldMap(membersOf(data), placeAt(0));
    else {
      readEnvelope(data, status, findings, lists);
      if (status < 500) readLoneMessage(data, findings, 0);
    }
  }
}

/** Wrappers can have any names, if they hold nothing but a sentence. "is taken" would be about the field above it. */
function readLoneMessage(wrapper: Properties, findings: Findings, depth: number): void {
  const [member, other] = membersOf(wrapper);
  if (!member || other || is(member, /^(inner|debug|cause|original)/) || !findings.mayReadMore(depth)) return;
  const { value } = member;
  if (isPlainObject(value)) readLoneMessage(value, findings, depth + 1);
  else if (depth && is(member, KEYS.message) && isString(value) && !/^[a-z]/.test(value))
    findings.addText('', value);
}

function readEnvelope(body: Properties, status: number, findings: Findings, lists: ListReader): void {
  function read(members: Member[], depth: number, standing: Standing): void {
    if (!findings.mayReadMore(depth)) return;
    const texts = textMembersOf(members).filter(trustedTexts(members, standing));
    // A record, such as a product, may have a code too.
    const trustsCode = standing !== 'neutral' || texts.length > 0;
    pick(members, KEYS.code)
      .filter((code) => trustsCode || is(code, /^err/))
      .forEach(({ value }) => findings.addCode(value));

    if (findings.hasDeveloperMessage(texts, members)) {
      pick(texts, KEYS.textForUsers).forEach((text) => readText(text, depth));
      findings.refuseMessages();
    }
    if (isExceptionDump(members, status)) {
      texts
        .filter(({ value }) => isString(value) && isReasonPhrase(value))
        .forEach((text) => readText(text, depth));
      return;
    }
    texts.forEach((text) => readText(text, depth));
    members
      .filter((member) => !includes(texts, member))
      .forEach((part) => readPart(part, members, depth + 1));
  }

  function readText({ word, value }: Member, depth: number): void {
    const text = textIn(value);
    // A gateway may pass on another server's error as a string.
    const content = text !== undefined && startsLikeJson(text) ? decodeBody(text) : (text ?? value);
    if (!isString(content)) lists.read(content, placeAt(depth + 1));
    else if (isCodeByPlace(word, content)) findings.addCodeAsText(content);
    else findings.addText('', content);
  }

  function readPart(part: Member, siblings: Member[], depth: number): void {
    const { value } = part;
    const place = placeAt(depth, is(part, KEYS.fieldList));
    if (announcesErrors(part, siblings)) return lists.read(value, place);
    if (!isPlainObject(value)) return;

    const members = membersOf(value);
    const isNeutral = is(part, KEYS.neutralEnvelope);
    // An envelope can have any name, if it is alone and repeats the status.
    const repeatsStatus = siblings.length === 1 && valueOf(members, KEYS.code) === status;
    if (!isNeutral && !repeatsStatus && !is(part, KEYS.errorEnvelope)) return;

    if (status < 500 && !hasPartsOfEnvelope(members) && looksLikeFieldMap(members))
      lists.readFieldMap(members, place);
    else read(members, depth, isNeutral ? 'neutral' : 'error');
  }

  read(membersOf(body), 0, 'top');
}

/** A record may have a title or a description, and one in an envelope may have a message too. */
function trustedTexts(members: Member[], standing: Standing): (member: Member) => boolean {
  const isError = standing === 'error' || looksLikeError(members);
  const trustsProse = standing === 'neutral' ? hasErrorFacts(members) : isError;

  return (member) => {
    // Under "message", a list or a map is one of errors. Under other keys it is a part of its own.
    if (textIn(member.value) === undefined && !is(member, KEYS.message)) return false;
    if (is(member, KEYS.prose, KEYS.heading)) return trustsProse;
    return isError || standing === 'top' || is(member, /^err/);
  };
}

/** Whether a member of an envelope is sure to hold errors. */
function announcesErrors(part: Member, siblings: Member[]): boolean {
  const { word, value } = part;
  if (isPlainObject(value)) {
    // JSend says "fail" when its data are the errors of fields.
    if (word === 'data') return valueOf(siblings, /^status$/) === 'fail';
    return is(part, KEYS.errorList) && !is(part, KEYS.neutralEnvelope);
  }
  if (!isArray(value)) return is(part, KEYS.errorList);
  if (is(part, KEYS.errorList, KEYS.error, KEYS.detail)) return true;
  const first = isPlainObject(value[0]) ? membersOf(value[0]) : [];
  return is(part, KEYS.neutralEnvelope) && has(first, NAME_KEYS.field) && has(first, KEYS.message);
}

function hasPartsOfEnvelope(members: Member[]): boolean {
  const isAllText = textMembersOf(members).filter(({ value }) => isString(value)).length === members.length;
  return isAllText || has(members, KEYS.message, KEYS.errorList, KEYS.errorEnvelope);
}

/** Whether a body is the errors of fields and nothing else, except perhaps a status. */
function isBareFieldMap(body: Properties): boolean {
  const all = membersOf(body);
  const members = all.filter((member) => isObject(member.value) || !is(member, KEYS.fact));
  if (members.some(isWrapper)) return false;
  // Beside a status, a list named "message" is that of the whole error.
  if (members.length === all.length && holdsOnlyLists(body)) return true;
  if (has(members, KEYS.textForUsers, KEYS.message, KEYS.detail)) return false;
  return textMembersOf(members).length < members.length && looksLikeFieldMap(members);
}

/** Whether a member at the top of a body holds the error or its parts, and so is no field. */
function isWrapper(member: Member): boolean {
  if (is(member, KEYS.error, /^data$/)) return true;
  // Zod has `_errors` at every level of its map.
  if (is(member, KEYS.wholeForm) || member.key === '_errors') return false;
  if (is(member, KEYS.errorList)) return true;
  return isPlainObject(member.value) && is(member, KEYS.message, KEYS.errorEnvelope, KEYS.neutralEnvelope);
}

/** A list that no key announces as errors may be one of records, whose titles are no messages. */
function isNoRecord(item: unknown): boolean {
  if (!isPlainObject(item)) return true;
  const members = membersOf(item);
  return looksLikeError(members) || has(members, KEYS.message, KEYS.grouping) || holdsOnlyLists(item);
}
