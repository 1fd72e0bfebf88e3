// Every named value that a request carries, however `$http` was given it.
import { isSecretName, mayBeJson, wordsOf } from '../support/text';
import { percentDecoded } from '../support/urls';
import {
  ensure,
  hasTag,
  isArray,
  isForm,
  isFunction,
  isObject,
  isString,
  keysOf,
  ownValue,
  probe,
  type Properties,
} from '../support/values';

/** The keys that lead to a value. The rows of a long list share their names, so that each is judged once. */
export interface Name {
  /** All the keys, joined. */
  readonly path: string;
  readonly key: string;
  readonly isSecret?: boolean;
  /** The same for names that say the same of what stands under them. */
  readonly kind?: string;
  inner?: Map<string, Name>;
}

export type Scalar = string | number | boolean | null;

/** The ways in which a text can hold named values. Each pattern captures a name and its value. */
const FORM_PAIR = /(?:^|[?&#;]\s?)([^?&#;=\s]{1,100})=([^&#]*)/;
const XML_PAIR = /<([\w:.-]{1,100})[^<>]{0,200}>([^<]+)(?=<)/;
const MAY_HOLD_OTHERS = /^<|^\s*[{[]|=/;

/** In values. It is far beyond any request that a server takes. */
const WORK_LIMIT = 5e6;
/** A new name takes as long as so many values. */
const NAME_COST = 20;
/** For the fields that `toJSON` leaves out, which a transform may send all the same. They may lead to a whole store. */
const LEFT_OUT_LIMIT = 1e5;
/** As a form in JSON in a URL. */
const TEXT_NESTING_LIMIT = 4;

/**
 * Throws at its limit, so that nobody takes some of the parts for all. Returns false if it has not reached the end of
 * the fields that `toJSON` leaves out.
 */
export function forEachPart(wholes: unknown[], onPart: (value: Scalar, name: Name) => void): boolean {
  /** A model may stand under many names, and in a cycle. It is read once for each kind of name. */
  const readings = new Map<string | undefined, Set<unknown>>();
  const leftOut: (() => void)[] = [];
  // The nearest objects come first, which keeps the names short in a tangled model.
  let queue: (() => void)[] = [];
  let workLeft = WORK_LIMIT;
  let textDepth = 0;

  function nameIn(outer: Name, key: string): Name {
    const known = outer.inner?.get(key);
    // The keys of a map of ids name nothing.
    if (known || /^\d+$/.test(key)) return known ?? outer;
    const path = `${outer.path} ${key}`;
    const lastKeys = `${outer.key} ${key}`;
    // A telling name may span two keys, as `api.key` does. Only of such a name is the whole path read.
    const isSecret = !!outer.isSecret || isSecretName(wordsOf(lastKeys));
    workLeft -= NAME_COST + (isSecret ? path.length : 0);
    const name = { path, key, isSecret, kind: `${isSecret} ${lastKeys}` };
    (outer.inner ??= new Map()).set(key, name);
    return name;
  }

  function visit(value: unknown, name: Name): void {
    if (--workLeft < 0 || value === undefined) return;
    if (!isObject(value)) onPart(value as Scalar, name);
    lookInto(value, name);
  }

  function lookInto(value: unknown, name: Name): void {
    if (isString(value) && MAY_HOLD_OTHERS.test(value)) visitText(value, name);
    if (!isObject(value)) return;
    const read = ensure(readings, name.kind, () => new Set());
    if (!read.has(value)) queue.push(() => visitObject(value, name));
    read.add(value);
  }

  function visitObject(value: unknown, name: Name): void {
    if (isArray(value)) value.forEach((item) => visit(item, name));
    else if (isForm(value)) value.forEach((child, key) => visit(child, nameIn(name, key)));
    else if (hasTag(value, 'Object') && !isFunction(value.$evalAsync)) {
      if (!isFunction(value.toJSON)) return visitFields(value, name);
      leftOut.push(() => visitFields(value, name));
      const sent = value.toJSON();
      // As in JSON, what `toJSON` gives is not asked in turn.
      if (hasTag(sent, 'Object')) visitFields(sent, name);
      else visit(sent, name);
    }
  }

  function visitFields(object: Properties, name: Name): void {
    for (const key of keysOf(object)) {
      // As in the list that jQuery's serializeArray() gives.
      const label = key === 'value' && ownValue(object, 'name');
      if (key.charAt(0) !== '$')
        visit(
          probe(() => object[key]),
          nameIn(name, isString(label) ? label : key),
        );
    }
  }

  function visitText(text: string, name: Name): void {
    if (textDepth >= TEXT_NESTING_LIMIT) return;
    textDepth++;
    const json = mayBeJson(text) && probe((): unknown => JSON.parse(text));
    const isXml = text.charAt(0) === '<';
    const pairs = new RegExp((isXml ? XML_PAIR : FORM_PAIR).source, 'g');
    if (json) visit(json, name);
    else
      for (let pair; (pair = pairs.exec(text));) {
        const [, key, value] = pair;
        const inner = nameIn(name, isXml ? key : percentDecoded(key));
        visit(value, inner);
        if (!isXml && /[%+]/.test(value)) visit(percentDecoded(value.replace(/\+/g, ' ')), inner);
      }
    textDepth--;
  }

  function finishQueue(): boolean {
    for (let index = 0; index < queue.length && workLeft >= 0; index++) probe(queue[index]);
    return workLeft >= 0;
  }

  const root = { path: '', key: '' };
  wholes.forEach((whole) => lookInto(whole, root));
  if (!finishQueue()) throw new RangeError();
  queue = leftOut;
  workLeft = LEFT_OUT_LIMIT;
  return finishQueue();
}
