// The readBody option.
import type { FieldErrors } from '../../api/errors';
import { defineOwn, isArray, isNumber, isObject, isString } from '../../support/values';
import type { SentValues } from '../sent-values';
import { isUsableName, type Reading } from './findings';
import { membersOf } from './keys';
import { VALUE_LIMIT } from './limits';

/** What the app's function gave, cut and cleared of secrets. Anything of the wrong type counts as not given. */
export function cleanOwnReading(given: unknown, sent: SentValues): Reading {
  if (!isObject(given)) return {};
  const clean = (text: unknown): string | undefined =>
    (isString(text) && sent.clean(text.trim())) || undefined;
  const { message, code } = given;
  const reading: Reading = { message: clean(message), code: clean(isNumber(code) ? String(code) : code) };
  if (!isObject(given.fieldErrors) || isArray(given.fieldErrors)) return reading;

  const fieldErrors: FieldErrors = {};
  membersOf(given.fieldErrors).forEach(({ key, value }) => {
    const texts = (isArray(value) ? value.slice(0, VALUE_LIMIT) : [value]).map(clean).filter(isString);
    if (texts.length && isUsableName(key)) defineOwn(fieldErrors, key, texts);
  });
  return { ...reading, fieldErrors };
}
