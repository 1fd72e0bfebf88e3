// What the body of a failed response says: by the app's own reader, and else by the built-in one.
import type { FieldErrors } from '../api/errors';
import { GARBLED } from '../support/text';
import { scrub } from '../support/urls';
import {
  defineOwn,
  hasTag,
  includes,
  isArray,
  isNumber,
  isObject,
  isString,
  keysOf,
  probe,
} from '../support/values';
import { decodeBody } from './decoding';
import { echoesAmong, noteServersWords } from './echo';
import { NAME_LIMIT, VALUE_LIMIT } from './limits';
import { charsetOf } from './media-type';
import { headerOf, type Response } from './response';
import { type SentSecrets, sentSecretsOf } from './sent-secrets';

export interface Reading {
  message?: string;
  code?: string;
  fieldErrors?: FieldErrors;
}

export type OwnReader = (body: unknown, response: Response) => unknown;

/** For each text that has been found, once the secrets are out, since a password may look like markup. */
type Tidy = (text: string) => string;

/** It need not hide secrets, which is done here for both readers. */
export type BuiltInReader = (body: unknown, status: number) => { reading: Reading; tidy: Tidy };

/** As `token_expired` and `419`. */
const PLAIN_CODE = /^([a-z_.-]{1,40}|\d{1,5})$/i;

let readBuiltIn: BuiltInReader | undefined;

/** The slim build does not call this. */
export function useBuiltInReader(reader: BuiltInReader): void {
  readBuiltIn = reader;
}

/** `bytes` stands in for the response's own body, when that is a `Blob` that had to be read first. */
export function readResponse(response: Response, bytes: unknown, readOwn: OwnReader | undefined): Reading {
  const { data, status, config } = response;
  const contentType =
    headerOf(response, 'Content-Type') || probe(() => hasTag(data, 'Blob') && data.type) || '';
  const body = probe(() => decodeBody(bytes ?? data, charsetOf(contentType)));
  const secrets = sentSecretsOf(config);
  const findEchoes = (texts: string[]): string[] => echoesAmong(texts, config, body);

  const found = readBuiltIn?.(body, status);
  const builtIn = cleaned(found?.reading, secrets, findEchoes, found?.tidy);
  const own = probe(() => cleaned(readOwn?.(body, response), secrets, findEchoes)) ?? {};
  const message = own.message ?? (builtIn.message === own.code ? undefined : builtIn.message);
  if (message) noteServersWords(message);
  return {
    message,
    code: own.code ?? builtIn.code,
    fieldErrors: own.fieldErrors ?? builtIn.fieldErrors,
  };
}

/** What a reader gave, cut and cleared of what was sent. Anything of the wrong type counts as not given. */
function cleaned(
  given: unknown,
  secrets: SentSecrets,
  findEchoes: (texts: string[]) => string[],
  tidy?: Tidy,
): Reading {
  if (!isObject(given)) return {};
  const { fieldErrors: fields } = given;
  const hasFields = isObject(fields) && !isArray(fields);
  const names = hasFields ? keysOf(fields).slice(0, VALUE_LIMIT).filter(isUsableName) : [];
  const lists = hasFields ? names.map((name) => textsIn(fields[name])) : [];
  const [message, code] = [given.message, isNumber(given.code) ? String(given.code) : given.code].map(
    (text) => (isString(text) ? text.trim() : ''),
  );
  const echoes = findEchoes([message, code].filter(Boolean).concat(...lists));

  function clean(text: string): string | undefined {
    if (!text || includes(echoes, text)) return undefined;
    const safe = secrets.replaceIn(text);
    const tidied = tidy?.(safe) ?? safe;
    return (tidied === safe ? scrub(safe) : secrets.hideIn(tidied)) || undefined;
  }
  // A code decides whether a call is sent again, which no limit on hiding may change.
  const safeCode = clean(code) ?? (PLAIN_CODE.test(code) && !secrets.isSearchable() ? code : undefined);
  const reading: Reading = { message: clean(message), code: safeCode };
  if (!hasFields) return reading;

  const fieldErrors: FieldErrors = {};
  names.forEach((name, index) => {
    const texts = lists[index].map(clean).filter(isString);
    if (texts.length) defineOwn(fieldErrors, secrets.hideIn(name) || name, texts);
  });
  return { ...reading, fieldErrors };
}

function textsIn(value: unknown): string[] {
  return (isArray(value) ? value.slice(0, VALUE_LIMIT) : [value]).filter(isString).map((text) => text.trim());
}

function isUsableName(field: string): boolean {
  return field !== '__proto__' && field.length <= NAME_LIMIT && !GARBLED.test(field);
}
