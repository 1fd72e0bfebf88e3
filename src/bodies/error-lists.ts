// Reads what is known to hold errors: a text, one entry, a list, or a map from field to any of these.
import { VALUE_LIMIT } from '../errors/limits';
import { isArray, isObject, isPlainObject, isString, type Properties } from '../support/values';
import { fieldNamesOf, joinNames, withoutPathPrefix } from './field-names';
import type { Findings } from './findings';
import { has, is, KEYS, type Member, membersOf, pick, valueOf } from './keys';
import { holdsOnlyLists, isEntry, isExceptionDump, looksLikeFieldMap, textIn, textMembersOf } from './shapes';
import { isCode, isCodeByPlace } from './texts';

/** Where in the body some errors stand. */
export interface Place {
  /** Empty while they are about the request as a whole. */
  readonly field: string;
  readonly depth: number;
  readonly isFieldList: boolean;
}

const below = (place: Place, field = place.field): Place => ({ ...place, field, depth: place.depth + 1 });

export interface ListReader {
  read(value: unknown, place: Place): void;
  readFieldMap(members: Member[], place: Place): void;
}

export function createListReader(status: number, findings: Findings, mayBeGraphQl: boolean): ListReader {
  function read(value: unknown, place: Place): void {
    if (!findings.mayReadMore(place.depth)) return;
    if (isString(value)) {
      findings.addText(place.field, value);
    } else if (isArray(value)) {
      value.slice(0, VALUE_LIMIT).forEach((item, index) => readItem(item, index, place));
    } else if (isPlainObject(value)) {
      const members = membersOf(value);
      if (isEntry(members, !!place.field)) readEntry(members, place);
      else readFieldMap(members, place);
    }
  }

  function readFieldMap(members: Member[], place: Place): void {
    members.forEach((member) => {
      if (!place.depth && isFactBesideFields(member)) return;
      const name = namesField(member, place) ? withoutPathPrefix(member.key) : '';
      read(member.value, below(place, joinNames(place.field, name)));
    });
  }

  function readItem(item: unknown, index: number, place: Place): void {
    if (!isPlainObject(item)) return read(item, below(place));
    if (!findings.mayReadMore(place.depth + 1)) return;
    if (!isRow(item)) return readEntry(membersOf(item), place);
    readFieldMap(membersOf(item), below(place, place.field && joinNames(place.field, String(index))));
  }

  function readEntry(members: Member[], place: Place): void {
    const surroundings = { isFieldList: place.isFieldList, isGraphQl: mayBeGraphQl && place.depth <= 1 };
    const fields = place.field ? [place.field] : fieldNamesOf(members, surroundings);
    fields.forEach((field) => readTextOf(members, below(place, field)));
    if (fields.length) return;

    const extensions = valueOf(members, /^extensions$/);
    const facts = isPlainObject(extensions) ? [...members, ...membersOf(extensions)] : members;
    pick(facts, KEYS.code).forEach(({ value }) => findings.addCode(value));
    if (!isExceptionDump(facts, status)) readTextOf(members, below(place));
  }

  /** Takes the best text of an entry, or else the errors inside it. The rest is codes, rules and the input. */
  function readTextOf(entry: Member[], place: Place): void {
    const isForDevelopers = findings.hasDeveloperMessage(entry, entry);
    const texts = (isForDevelopers ? pick(entry, KEYS.textForUsers) : textMembersOf(entry))
      .filter(({ word, value }) => place.field || !isCodeByPlace(word, textIn(value) ?? ''))
      .map(({ value }) => textIn(value))
      .filter(isString);
    const sentencesFirst = place.field ? [...texts.filter((text) => !isCode(text)), ...texts] : texts;
    const hasText = sentencesFirst.some((text) => findings.addText(place.field, text));
    if (!hasText && !isForDevelopers) entry.forEach((member) => readInner(member, place));
  }

  function readInner(member: Member, place: Place): void {
    const { word, value } = member;
    if (word === 'constraints' && isPlainObject(value)) {
      membersOf(value).forEach((rule) => read(rule.value, place));
    } else if (word === 'children' && isArray(value)) {
      value.slice(0, VALUE_LIMIT).forEach((child) => readChild(child, place));
    } else if (is(member, KEYS.errorList, KEYS.message)) {
      read(isArray(value) ? value : is(member, KEYS.errorList) && textIn(value), place);
    }
  }

  /** An entry about a field of its parent's field. */
  function readChild(child: unknown, place: Place): void {
    if (!isPlainObject(child) || !findings.mayReadMore(place.depth)) return;
    const members = membersOf(child);
    fieldNamesOf(members, { isFieldList: true, isGraphQl: false }).forEach((name) =>
      readTextOf(members, below(place, joinNames(place.field, name))),
    );
  }

  return { read, readFieldMap };
}

/** Whether an item of a list has the errors of one of several records, as in a form with rows. */
function isRow(item: Properties): boolean {
  const members = membersOf(item);
  const hasText = textMembersOf(members).some(({ value }) => textIn(value) !== undefined);
  return !hasText && !has(members, KEYS.grouping) && (holdsOnlyLists(item) || looksLikeFieldMap(members));
}

function isFactBesideFields(member: Member): boolean {
  return !isObject(member.value) && is(member, KEYS.fact) && !looksLikeFieldMap([member]);
}

/** False for a key in a map of errors that adds nothing to the name of the field. */
function namesField(member: Member, { field }: Place): boolean {
  const { key, value } = member;
  if (is(member, KEYS.grouping, KEYS.wholeForm)) return false;
  if (isPlainObject(value)) return !is(member, KEYS.groupingOfMaps) || isEntry(membersOf(value), true);
  if (!isString(value)) return true;
  // PHP writes a list with gaps as a map.
  return field ? !is(member, KEYS.ruleName) : !/^\d+$/.test(key);
}
