// Finds the message and the field errors in an error body by its shape, whichever server sent it.
import type { FieldErrors } from '../api/errors';
import { isArray, isPlainObject, isString, keysOf, ownValue, type Properties } from '../support/values';

const DEPTH_LIMIT = 8;
const VALUE_LIMIT = 2000;
const TEXT_LIMIT = 5000;

/** Keys that may hold a text, best first. */
const TEXT_KEYS = [
  /^error_?description$/i,
  /^(error_?|default)?(message|msg)$/i,
  /^(detail|description)$/i,
  /^(title|reason|error)$/i,
];
/** Keys that may name the field of an entry. */
const FIELD_KEY = /^(field|pointer|property(name|path)?|param(eter)?|loc|path|name)$/i;
/** Keys that may hold a list or a map of errors. */
const LIST_KEY = /^(\w*errors|modelstate|violations|invalid.?params|issues|messages|details?|error)$/i;
/** Keys under which the whole error may stand again. */
const ENVELOPE_KEY = /^(error|data)$/i;
/** Names for the form as a whole. */
const WHOLE_FORM = /^(non_?field_?errors|base|__all__|)$/i;
const BLANK = /^\s*$/;
const PAGE = /<(!doctype|html|body)/i;
const STACK_TRACE = /\n +(at |File ")|\n\tat /i;
/** Binary or terminal data, or text in the wrong encoding. */
// eslint-disable-next-line no-control-regex
const GARBLED = /[\0-\x08\x1b\ufffd]/;

export interface Reading {
  message?: string;
  fieldErrors: FieldErrors;
}

/** Fills in the reading. `clean` is applied to each text that is taken from the body. */
export function readBody(body: unknown, reading: Reading, clean: (text: string) => string): void {
  const { fieldErrors } = reading;
  let valuesLeft = VALUE_LIMIT;

  /** An object that describes the failure as a whole. */
  function readEnvelope(envelope: Properties, depth: number): void {
    // Beside a list of messages, as NestJS sends it, "error" only repeats the status.
    readErrors(isArray(envelope.message) ? envelope.message : textOf(envelope), '', depth);
    keysOf(envelope).forEach((key) => {
      const value = envelope[key];
      if (ENVELOPE_KEY.test(key) && isPlainObject(value) && depth < DEPTH_LIMIT)
        readEnvelope(value, depth + 1);
      else if (LIST_KEY.test(key)) readErrors(value, '', depth + 1, /^detail/i.test(key));
    });
  }

  /** A text, an entry that has a text and may name its field, a list, or a map from field to any of these. */
  function readErrors(value: unknown, field: string, depth: number, isEntry?: boolean): void {
    if (depth > DEPTH_LIMIT || valuesLeft-- <= 0) return;
    if (isFit(value)) {
      const text = clean(value.trim());
      if (WHOLE_FORM.test(field)) reading.message ||= text;
      else if (field !== '__proto__')
        fieldErrors[field] = ((ownValue(fieldErrors, field) || []) as string[]).concat(text);
    } else if (isArray(value)) {
      value.slice(0, valuesLeft).forEach((item) => readErrors(item, field, depth + 1, true));
    } else if (isPlainObject(value)) {
      // In a map, "title" and "description" are likelier to be fields than the text of an entry.
      const text = isEntry ? textOf(value) : value.message;
      if (isFit(text)) return readErrors(text, field || fieldOf(value), depth);
      keysOf(value).forEach((key) => {
        // The loose strings of an entry are codes, not messages.
        if (!isEntry || !isString(value[key]))
          readErrors(value[key], field ? field + '.' + key : key, depth + 1);
      });
    }
  }

  if (isPlainObject(body) && !isBareFieldMap(body)) readEnvelope(body, 0);
  else readErrors(body, '', 0, true);
}

/** Django REST framework sends fields with no envelope, and they may be named "title" or "message". */
function isBareFieldMap(body: Properties): boolean {
  return keysOf(body).every(
    (key) =>
      typeof body[key] === 'object' &&
      (WHOLE_FORM.test(key) || !(LIST_KEY.test(key) || ENVELOPE_KEY.test(key))),
  );
}

function textOf(entry: Properties): unknown {
  return TEXT_KEYS.map((pattern) => valuesUnder(entry, pattern).filter(isFit)[0]).filter(isFit)[0];
}

/** The dotted name of the field that an entry is about, or '' if it is about the whole request. */
function fieldOf(entry: Properties): string {
  // GraphQL's "path" leads into the answer, and not into the input.
  const name =
    !entry.locations && valuesUnder(isPlainObject(entry.source) ? entry.source : entry, FIELD_KEY)[0];
  if (isArray(name)) return name.join('.').replace(/^(body|query|path)\./, '');
  return isString(name)
    ? name.replace(/^#?\/(data(\/attributes\/|\/relationships\/|$))?/, '').replace(/\//g, '.')
    : '';
}

function valuesUnder(object: Properties, pattern: RegExp): unknown[] {
  return keysOf(object)
    .filter((key) => pattern.test(key))
    .map((key) => object[key]);
}

function isFit(value: unknown): value is string {
  return (
    isString(value) &&
    value.length <= TEXT_LIMIT &&
    ![BLANK, PAGE, STACK_TRACE, GARBLED].some((rule) => rule.test(value))
  );
}
