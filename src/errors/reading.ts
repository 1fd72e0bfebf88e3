// What the body of a failed response says: by the app's own reader, and else by the built-in one.
import type { FieldErrors } from '../api/errors';
import { defineOwn, hasTag, isArray, isNumber, isObject, isString, keysOf, probe } from '../support/values';
import { GARBLED } from '../support/text';
import { decodeBody } from './decoding';
import { Echo, noteServersWords } from './echo';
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

/** For each text that has been found, once the secrets are out, since a password may look like markup. */
type Tidy = (text: string) => string;

/** It need not hide secrets, which is done here for both readers. */
export type BuiltInReader = (body: unknown, status: number) => { reading: Reading; tidy: Tidy };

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

  const found = readBuiltIn?.(body, status);
  const builtIn = cleaned(found?.reading, secrets, echo, found?.tidy);
  const own = probe(() => cleaned(readOwn?.(body, response), secrets, echo)) ?? {};
  const message = own.message ?? (builtIn.message === own.code ? undefined : builtIn.message);
  if (message) noteServersWords(message);
  return {
    message,
    code: own.code ?? builtIn.code,
    fieldErrors: own.fieldErrors ?? builtIn.fieldErrors,
  };
}

/** What a reader gave, cut and cleared of what was sent. Anything of the wrong type counts as not given. */
function cleaned(given: unknown, secrets: SentSecrets, echo: Echo, tidy?: Tidy): Reading {
  if (!isObject(given)) return {};
  function clean(value: unknown): string | undefined {
    const text = isString(value) ? value.trim() : '';
    if (!text || echo.has(text)) return undefined;
    return secrets.hideIn(tidy ? tidy(secrets.replaceIn(text)) : text) || undefined;
  }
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
