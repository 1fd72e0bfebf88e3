// What the keys of an error body mean. Each pattern is tested against a key's plain word.
import { keysOf, probe, type Properties } from '../support/values';
import { KEY_LIMIT, VALUE_LIMIT } from '../errors/limits';

export const KEYS = {
  // Texts, from the most telling to the least.
  textForUsers: /^(error)?(user|display|friendly|human|client)(message|msg)$|^errordescription$/,
  message:
    /^(error|err|default|status|response|result|long)?(message|msg)$|^(errortext|errorsummary|statustext)$|^faultstring$/,
  detail: /^(error)?detail$/,
  /** A record of the app's own may have these as well. */
  prose: /^(description|summary|explanation|issue|diagnostics)$/,
  heading: /^(title|reason|text)$/,
  error: /^(error|err)$/,

  /** In an object that stands for one text, such as `{ lang, value }`. */
  textValue: /^(value|text|en|enus)$/,
  code: /^(error|err|fault|result|response)?code$|^errno$/,
  /** A sign that the texts beside it are those of an exception. */
  trace: /^(stack|stacktrace|stacktracestring|trace|traces|traceback|backtrace|exception|exceptiontype)$/,
  /** Facts about the failure that are no message, and no field. */
  fact: /^(http)?status(code)?$|^(type|kind|success|ok|timestamp|path|instance|severity|level|rule|links?|href|args)$|^(request|trace|correlation|error)id$/,

  /** The whole error may stand again under these. */
  errorEnvelope:
    /^(?!inner)\w*(error|fault)$|^(err|problem|status|responsestatus|error(response|info|detail|data)|embedded)$/,
  /** So it may under these, but they may as well hold a record, or the input. */
  neutralEnvelope:
    /^(data|result|response|body|payload|meta|json|d|details?|params|fields|extensions|validation)$/,
  /** A list or a map of errors. */
  errorList:
    /errors$|violations$|^(error|validation)?(messages|details|list)$|^invalid(params|attributes|fields)$|^(modelstate|issues?|(error)?causes|failures|validationresults|inner)$/,
  /** A list whose entries are all about fields. */
  fieldList: /field|param|attribute|validation|violation|modelstate/,

  /** Within a map of errors: a level that is no part of a field's name. */
  grouping: /^(errors|fielderrors|messages|constraints)$/,
  /** The same, where it holds a map. With a list of texts it is a field. */
  groupingOfMaps: /^(children|fields|body|query|json)$/,
  /** Within a map of errors: the form as a whole. */
  wholeForm:
    /^(nonfield(errors)?|(form|global|general)errors|global|general|base|all|root|schema|fullmessages|error|)$/,
  /** Under a field: the name of the rule that it broke. */
  ruleName:
    /^(required|unique|empty|pattern|min|max)$|^(is|not)(empty|blank|unique|valid|null)|^(min|max|string)length|invalid|too(short|long)|notmatch/,
};

export interface Member {
  readonly key: string;
  readonly word: string;
  readonly value: unknown;
}

/** `error_message`, `errorMessage` and `api:ErrorMessage` are all `errormessage`. */
export function wordOf(key: string): string {
  return key
    .slice(0, 100)
    .replace(/^\w+:|^odata\./, '')
    .replace(/[-_@$ ]/g, '')
    .toLowerCase();
}

let keysLeft = 0;

/** Every look at an object passes through `membersOf`, so this bounds the work on a body of any shape. */
export function withinKeyLimit(read: () => void): void {
  keysLeft = KEY_LIMIT;
  // What was found before the limit, or before a getter threw, still counts.
  probe(read);
}

export function membersOf(object: Properties): Member[] {
  const keys = keysOf(object).slice(0, VALUE_LIMIT);
  if ((keysLeft -= keys.length) < 0) throw new RangeError();
  return keys.map((key) => ({ key, word: wordOf(key), value: object[key] }));
}

/** The members that match, in the order of the patterns. */
export function pick(members: Member[], ...patterns: RegExp[]): Member[] {
  const picked: Member[] = [];
  patterns.forEach((pattern) => picked.push(...members.filter(({ word }) => pattern.test(word))));
  return picked;
}

export function is({ word }: Member, ...patterns: RegExp[]): boolean {
  return patterns.some((pattern) => pattern.test(word));
}

export function has(members: Member[], ...patterns: RegExp[]): boolean {
  return members.some((member) => is(member, ...patterns));
}

export function valueOf(members: Member[], pattern: RegExp): unknown {
  return pick(members, pattern)[0]?.value;
}
