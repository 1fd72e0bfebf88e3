// Every named value that a request carries, however `$http` was given it.
import type { IRequestConfig } from 'angular';
import { matchesOf } from '../support/text';
import { percentDecoded } from '../support/urls';
import {
  hasTag,
  includes,
  isArray,
  isFunction,
  isNumber,
  isString,
  keysOf,
  ownValue,
  probe,
} from '../support/values';

export interface RequestPart {
  /** The keys that lead to it, joined. */
  readonly name: string;
  readonly value: string;
}

/** The ways in which a text can hold named values. Each pattern captures a name and its value. */
const PAIRS = {
  form: /(?:^|[?&#;]\s?)([^?&#;=\s]{1,100})=([^&#]*)/g,
  xml: /<([\w:.-]{1,100})[^<>]{0,200}>([^<]+)(?=<)/g,
};

/** Far beyond a real request, since a password may be in the last row of a long list. */
const PART_LIMIT = 200000;
const NESTING_LIMIT = 50;
/** As a form in JSON in a URL. */
const TEXT_NESTING_LIMIT = 4;

export function partsOf({ url, headers, params, data }: IRequestConfig): RequestPart[] {
  return partsIn(String(url), headers, params, data);
}

/** Throws at a limit, so that nobody takes some of the parts for all. */
export function partsIn(...wholes: unknown[]): RequestPart[] {
  const parts: RequestPart[] = [];
  const holders: unknown[] = [];
  let partsLeft = PART_LIMIT;

  function visit(name: string, value: unknown): void {
    const depth = holders.length;
    if (depth > NESTING_LIMIT) partsLeft = 0;
    if (--partsLeft < 0 || includes(holders, value)) return;
    if (depth && isScalar(value)) parts.push({ name, value: String(value) });
    // Most values of a large request hold no others.
    if (isScalar(value) && !/[=<{[]/.test(String(value))) return;
    holders.push(value);
    if (holders.filter(isString).length <= TEXT_NESTING_LIMIT)
      probe(() => forEachChild(value, (key, child) => visit(`${name} ${key}`, child)));
    holders.pop();
  }

  wholes.forEach((whole) => visit('', whole));
  if (partsLeft < 0) throw new RangeError();
  return parts;
}

function isScalar(value: unknown): value is string | number | boolean | null {
  return isString(value) || isNumber(value) || typeof value === 'boolean' || value === null;
}

function forEachChild(value: unknown, visit: (key: string, child: unknown) => void): void {
  if (isString(value)) forEachInText(value, visit);
  else if (isArray(value)) value.forEach((item) => visit('', item));
  else if (hasTag(value, 'FormData') || hasTag(value, 'URLSearchParams'))
    value.forEach((child, key) => visit(key, child));
  else if (hasTag(value, 'Object') && !isFunction(value.$evalAsync)) {
    // As in the list that jQuery's serializeArray() gives.
    const label = ownValue(value, 'name');
    keysOf(value).forEach((key) => {
      if (key.charAt(0) !== '$') visit(key === 'value' && isString(label) ? label : key, value[key]);
    });
    if (isFunction(value.toJSON)) visit('', value.toJSON());
  }
}

function forEachInText(text: string, visit: (key: string, child: unknown) => void): void {
  const json = /^\s*[{[]/.test(text) ? probe((): unknown => JSON.parse(text)) : undefined;
  if (json) return visit('', json);
  const isXml = text.charAt(0) === '<';
  matchesOf(isXml ? PAIRS.xml : PAIRS.form, text).forEach(([, name, value]) => {
    visit(percentDecoded(name), value);
    if (!isXml && /[%+]/.test(value)) visit(percentDecoded(name), percentDecoded(value.replace(/\+/g, ' ')));
  });
}
