// Every named value that a request carries, however `$http` was given it.
import type { IRequestConfig } from 'angular';
import { matchesOf } from '../support/text';
import { percentDecoded } from '../support/urls';
import { hasTag, isArray, isFunction, isNumber, isString, keysOf, ownValue, probe } from '../support/values';
import { DEPTH_LIMIT, SIZE_LIMIT, VALUE_LIMIT } from './limits';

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

/** Room for the headers, the query and the body, each at its limit. */
const QUEUE_LIMIT = 3 * VALUE_LIMIT;

interface Pending {
  readonly name: string;
  readonly value: unknown;
  readonly depth: number;
}

export function partsOf({ url, headers, params, data }: IRequestConfig): RequestPart[] {
  return partsIn(String(url), headers, params, data);
}

export function partsIn(...wholes: unknown[]): RequestPart[] {
  const parts: RequestPart[] = [];
  // Level by level, so that a long list cannot crowd out the password beside it.
  const queue: Pending[] = wholes.map((value) => ({
    name: '',
    value,
    depth: 0,
  }));

  for (let index = 0; index < queue.length; index++) {
    const { name, value, depth } = queue[index];
    if (depth && isScalar(value)) parts.push({ name, value: String(value) });
    if (depth >= DEPTH_LIMIT || queue.length >= QUEUE_LIMIT) continue;
    probe(() =>
      forEachChild(value, (key, child) => {
        if (queue.length < QUEUE_LIMIT)
          queue.push({ name: `${name} ${key}`, value: child, depth: depth + 1 });
      }),
    );
  }
  return parts;
}

function isScalar(value: unknown): value is string | number | boolean | null {
  return isString(value) || isNumber(value) || typeof value === 'boolean' || value === null;
}

function forEachChild(value: unknown, visit: (key: string, child: unknown) => void): void {
  if (isString(value)) forEachInText(value.slice(0, SIZE_LIMIT), visit);
  else if (isArray(value)) value.slice(0, VALUE_LIMIT).forEach((item) => visit('', item));
  else if (hasTag(value, 'FormData') || hasTag(value, 'URLSearchParams'))
    value.forEach((child, key) => visit(key, child));
  else if (hasTag(value, 'Object') && !isFunction(value.$evalAsync)) {
    // As in the list that jQuery's serializeArray() gives.
    const label = ownValue(value, 'name');
    keysOf(value)
      .slice(0, VALUE_LIMIT)
      .forEach((key) => {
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
