// Tells the objects of an error body apart. In doubt, an object is a record of the app's own, and is not read.
import { isArray, isNumber, isPlainObject, isString } from '../support/values';
import { isComplaint } from '../errors/complaints';
import { NAME_KEYS } from './field-names';
import { has, is, KEYS, type Member, membersOf, pick, valueOf } from './keys';
import { isReasonPhrase } from './texts';

/** A map is judged by this many of its members, and this many levels. */
const SAMPLE_SIZE = 12;
const SAMPLE_DEPTH = 3;

const TEXT_KEYS = [KEYS.textForUsers, KEYS.message, KEYS.detail, KEYS.prose, KEYS.heading, KEYS.error];
const KNOWN_KEYS = [...TEXT_KEYS, KEYS.code, KEYS.fact, KEYS.trace, KEYS.errorList, NAME_KEYS.field];

const SENTENCE = /\s.*[.!]$|[\u3002\uff01]$/;
/** Anything but a name or a number, such as a list of missing fields or of ids would hold. */
const PHRASE = /^[A-Z][a-z]+\.?$|\s|[\u00c0-\uffff]/;

const isKnown = (member: Member): boolean => is(member, ...KNOWN_KEYS);

/** The string that a value is or stands for, as `{ lang, value }` does. */
export function textIn(value: unknown, depth = 0): string | undefined {
  if (isString(value)) return value;
  if (!isPlainObject(value) || depth > 1) return undefined;
  const members = membersOf(value);
  // Beside a message, a value is the input that was refused.
  return has(members, KEYS.message) ? undefined : textIn(valueOf(members, KEYS.textValue), depth + 1);
}

/** The members that may hold a text, best first. In problem details, all but `detail` and `title` are extensions. */
export function textMembersOf(members: Member[]): Member[] {
  const isProblem = pick(members, /^(title|type|instance)$/).some(({ value }) => isString(value));
  return isProblem
    ? pick(members, KEYS.detail, ...TEXT_KEYS.filter((pattern) => pattern !== KEYS.detail))
    : pick(members, ...TEXT_KEYS);
}

/** Whether it has an error status, or the URI of a problem type. */
export function hasErrorFacts(members: Member[]): boolean {
  const type = valueOf(members, /^type$/);
  const isErrorStatus = ({ value }: Member): boolean =>
    (isString(value) || isNumber(value)) && Number(value) >= 400;
  return pick(members, /status/).some(isErrorStatus) || (isString(type) && /[:/]/.test(type));
}

/** Whether it has such facts or a code, or else nothing that a record would have. */
export function looksLikeError(members: Member[]): boolean {
  const hasCode = has(members, KEYS.code, KEYS.error) && !has(members, /^id$/);
  return hasErrorFacts(members) || hasCode || members.every(isKnown);
}

/** On a server error, the message beside a trace is the exception's own, unless that has another key. */
export function isExceptionDump(members: Member[], status: number): boolean {
  const hasTrace = pick(members, KEYS.trace).some(({ value }) => !!value);
  return status >= 500 && hasTrace && !has(members, /^exceptionmessage$/, KEYS.textForUsers);
}

/** A framework's own envelope has the time, the path and the name of the status. */
export function isDefaultEnvelope(members: Member[]): boolean {
  const error = valueOf(members, KEYS.error);
  return isString(error) && isReasonPhrase(error) && has(members, /^timestamp$/) && has(members, /^path$/);
}

/** An exception says where it was thrown, whatever the status. */
export function hasSourcePlace(members: Member[]): boolean {
  const line = valueOf(members, /^line(number)?$/);
  return isString(valueOf(members, /^file(name)?$/)) && (isNumber(line) || (isString(line) && +line > 0));
}

/** Whether an object among errors is one error, and not a map of fields that have names such as "title". */
export function isEntry(members: Member[], isUnderField: boolean): boolean {
  const hasText = (...patterns: RegExp[]): boolean =>
    pick(members, ...patterns).some(({ value }) => isString(value));
  if (hasText(KEYS.textForUsers, KEYS.message, KEYS.detail))
    return isUnderField || !members.some((member) => !isKnown(member) && complains(member.value));

  const isToken = ({ value }: Member): boolean => isNumber(value) || (isString(value) && !/\s/.test(value));
  const hasFact = pick(members, KEYS.code, KEYS.error, /^(status(code)?|rule)$/).some(isToken);
  return hasFact && hasText(KEYS.prose, KEYS.heading, KEYS.error, KEYS.code);
}

function complains(value: unknown): boolean {
  const text = isArray(value) ? value[0] : value;
  return isString(text) && isComplaint(text);
}

/** For a map that no key has announced as errors: whether every member reads like the errors of a field. */
export function looksLikeFieldMap(members: Member[], depth = 0): boolean {
  return (
    members.length > 0 &&
    depth < SAMPLE_DEPTH &&
    members.slice(0, SAMPLE_SIZE).every(({ value }) => {
      if (isString(value)) return isComplaint(value);
      if (!isArray(value)) return isErrorObject(value, depth);
      const [first] = value;
      return isString(first)
        ? isComplaint(first) || SENTENCE.test(first.slice(-200))
        : isErrorObject(first, depth);
    })
  );
}

function isErrorObject(value: unknown, depth: number): boolean {
  if (!isPlainObject(value)) return false;
  const members = membersOf(value);
  return (isEntry(members, true) && members.every(isKnown)) || looksLikeFieldMap(members, depth + 1);
}

/** Django REST framework sends nothing but lists of texts, under fields that may be named "title" or "message". */
export function holdsOnlyLists(value: unknown, depth = 0): boolean {
  if (depth > 2 * SAMPLE_DEPTH || !(isArray(value) || isPlainObject(value))) return false;
  const items = isArray(value) ? value : membersOf(value).map((member) => member.value);
  return items
    .slice(0, depth > 1 ? 2 : SAMPLE_SIZE)
    .every((item) =>
      isArray(value) && isString(item) ? PHRASE.test(item) : holdsOnlyLists(item, depth + 1),
    );
}
