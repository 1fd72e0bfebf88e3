// Every named value that a request carries, however `$http` was given it.
import { isSecretName, wordsOf } from '../support/text';
import { percentDecoded } from '../support/urls';
import {
  hasTag,
  isArray,
  isFunction,
  isObject,
  isPlainObject,
  isString,
  keysOf,
  ownValue,
  probe,
} from '../support/values';

/** The keys that lead to a value. The rows of a long list share their names, so that each is judged once. */
export class Name {
  readonly isSecret: boolean;
  private readonly inner = new Map<string, Name>();

  /** `path` has all the keys, joined. */
  constructor(
    readonly path = '',
    readonly key = '',
  ) {
    this.isSecret = isSecretName(wordsOf(path));
  }

  and(key: string): Name {
    let name = this.inner.get(key);
    if (!name) this.inner.set(key, (name = new Name(`${this.path} ${key}`, key)));
    return name;
  }
}

export type Scalar = string | number | boolean | null;

/** The ways in which a text can hold named values. Each pattern captures a name and its value. */
const FORM_PAIR = /(?:^|[?&#;]\s?)([^?&#;=\s]{1,100})=([^&#]*)/;
const XML_PAIR = /<([\w:.-]{1,100})[^<>]{0,200}>([^<]+)(?=<)/;
const MAY_HOLD_OTHERS = /^<|^\s*[{[]|=/;

/** Far beyond any request that a server takes. Getters could make new objects without end. */
const VALUE_LIMIT = 5e6;
const NESTING_LIMIT = 500;
/** As a form in JSON in a URL. */
const TEXT_NESTING_LIMIT = 4;

/** Throws at a limit, so that nobody takes some of the parts for all. */
export function forEachPart(wholes: unknown[], onPart: (value: Scalar, name: Name) => void): void {
  /** For each object, a bit for each way in which it has been read: under a telling name or not, and aside or not. */
  const seen = new Map<unknown, number>();
  let valuesLeft = VALUE_LIMIT;
  let depth = 0;
  let textDepth = 0;
  /** True within the fields of an object that has `toJSON`. Its relations to other models are not sent. */
  let isAside = false;

  function visit(value: unknown, name: Name): void {
    if (depth > NESTING_LIMIT) valuesLeft = 0;
    if (--valuesLeft < 0 || value === undefined) return;
    if (!isObject(value)) {
      if (depth) onPart(value as Scalar, name);
      if (!isString(value) || !MAY_HOLD_OTHERS.test(value)) return;
    } else if (!isToBeRead(value, name)) return;

    depth++;
    probe(() => (isString(value) ? visitText(value, name) : visitObject(value, name)));
    depth--;
  }

  function isToBeRead(value: object, { isSecret }: Name): boolean {
    const way = (isSecret ? 2 : 1) * (isAside ? 4 : 1);
    const ways = seen.get(value) ?? 0;
    seen.set(value, ways | way);
    return !(ways & way) && (!isAside || isArray(value) || isPlainObject(value));
  }

  function visitObject(value: unknown, name: Name): void {
    if (isArray(value)) value.forEach((item) => visit(item, name));
    else if (hasTag(value, 'FormData') || hasTag(value, 'URLSearchParams'))
      value.forEach((child, key) => visit(child, name.and(key)));
    else if (hasTag(value, 'Object') && !isFunction(value.$evalAsync)) {
      const wasAside = isAside;
      if (isFunction(value.toJSON)) {
        visit(
          probe(() => (value.toJSON as () => unknown)()),
          name,
        );
        // A transform of the app's may send those all the same.
        isAside = true;
      }
      for (const key of keysOf(value)) {
        // As in the list that jQuery's serializeArray() gives.
        const label = key === 'value' && ownValue(value, 'name');
        if (key.charAt(0) !== '$')
          visit(
            probe(() => value[key]),
            name.and(isString(label) ? label : key),
          );
      }
      isAside = wasAside;
    }
  }

  function visitText(text: string, name: Name): void {
    if (textDepth >= TEXT_NESTING_LIMIT) return;
    textDepth++;
    const json = /^\s*[{[]/.test(text) && probe((): unknown => JSON.parse(text));
    const isXml = text.charAt(0) === '<';
    const pairs = new RegExp((isXml ? XML_PAIR : FORM_PAIR).source, 'g');
    if (json) visit(json, name);
    else
      for (let pair; (pair = pairs.exec(text));) {
        const [, key, value] = pair;
        const inner = name.and(isXml ? key : percentDecoded(key));
        visit(value, inner);
        if (!isXml && /[%+]/.test(value)) visit(percentDecoded(value.replace(/\+/g, ' ')), inner);
      }
    textDepth--;
  }

  const root = new Name();
  wholes.forEach((whole) => visit(whole, root));
  if (valuesLeft < 0) throw new RangeError();
}
