// What the body of a failed response says: by the app's own reader, and else by the built-in one.
import type { FieldErrors } from '../api/errors';
import { defineOwn, hasTag, isArray, isNumber, isObject, isString, keysOf, probe } from '../support/values';
import { GARBLED } from '../support/text';
import { decodeBody } from './decoding';
import { Echo } from './echo';
import { NAME_LIMIT, VALUE_LIMIT } from './limits';
import { charsetOf } from './media-type';
import { headerOf, type Response } from './response';
import { SentSecrets } from './sent-secrets';

export interface Reading {
  message?: string;
  code?: string;
  fieldErrors?: FieldErrors;
}

export type OwnReader = (body: unknown, response: Response) => unknown;

/** It need not hide secrets, which is done here for both readers. */
type BuiltInReader = (body: unknown, status: number) => Reading;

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
  const secrets = new SentSecrets(config);
  const echo = new Echo(config, body);

  const builtIn = cleaned(readBuiltIn?.(body, status), secrets, echo);
  const own = probe(() => cleaned(readOwn?.(body, response), secrets, echo)) ?? {};
  return {
    message: own.message ?? (builtIn.message === own.code ? undefined : builtIn.message),
    code: own.code ?? builtIn.code,
    fieldErrors: own.fieldErrors ?? builtIn.fieldErrors,
  };
}

/** What a reader gave, cut and cleared of what was sent. Anything of the wrong type counts as not given. */
function cleaned(given: unknown, secrets: SentSecrets, echo: Echo): Reading {
  if (!isObject(given)) return {};
  const clean = (text: unknown): string | undefined =>
    (isString(text) && !echo.has(text.trim()) && secrets.hideIn(text.trim())) || undefined;
  const { message, code, fieldErrors: fields } = given;
  const reading: Reading = { message: clean(message), code: clean(isNumber(code) ? String(code) : code) };
  if (!isObject(fields) || isArray(fields)) return reading;

  const fieldErrors: FieldErrors = {};
  keysOf(fields)
    .slice(0, VALUE_LIMIT)
    .filter(isUsableName)
    .forEach((name) => {
      const value = fields[name];
      const texts = (isArray(value) ? value.slice(0, VALUE_LIMIT) : [value]).map(clean).filter(isString);
      if (texts.length) defineOwn(fieldErrors, secrets.hideIn(name) || name, texts);
    });
  return { ...reading, fieldErrors };
}

function isUsableName(field: string): boolean {
  return field !== '__proto__' && field.length <= NAME_LIMIT && !GARBLED.test(field);
}
