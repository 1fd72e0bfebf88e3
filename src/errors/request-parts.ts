// Every named value that a request carries, however `$http` was given it.
import { isSecretName, wordsOf } from '../support/text';
import { percentDecoded } from '../support/urls';
import {
  hasTag,
  includes,
  isArray,
  isFunction,
  isObject,
  isString,
  keysOf,
  ownValue,
  probe,
  type Properties,
} from '../support/values';

/** The keys that lead to a value. The rows of a long list share their names, so that each is judged once. */
export class Name {
  readonly isSecret: boolean;
  private inner: Map<string, Name> | undefined = undefined;

  /** `path` has all the keys, joined. */
  constructor(
    readonly path = '',
    readonly key = '',
  ) {
    this.isSecret = isSecretName(wordsOf(path));
  }

  and(key: string): Name {
    const inner = (this.inner ??= new Map<string, Name>());
    let name = inner.get(key);
    // The keys of a map of ids name nothing.
    if (!name && /^\d+$/.test(key)) return this;
    if (!name) inner.set(key, (name = new Name(`${this.path} ${key}`, key)));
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

/** A model may stand under many names, and in a cycle. Under a telling name it is read so often again. */
const READING_LIMIT = 8;
/** For the fields that `toJSON` leaves out, which a transform may send all the same. They may lead to a whole store. */
const ASIDE = { values: 20000, levels: 5 };

/** Throws at a limit, so that nobody takes some of the parts for all. */
export function forEachPart(wholes: unknown[], onPart: (value: Scalar, name: Name) => void): void {
  const readings = new Map<unknown, Name[]>();
  const asides: [Properties, Name][] = [];
  let valuesLeft = VALUE_LIMIT;
  let levelsLeft = NESTING_LIMIT;
  let textDepth = 0;
  let isAside = false;

  function visit(value: unknown, name: Name): void {
    if (!levelsLeft && !isAside) valuesLeft = 0;
    if (--valuesLeft < 0 || !levelsLeft || value === undefined) return;
    if (!isObject(value) && levelsLeft < NESTING_LIMIT) onPart(value as Scalar, name);
    if (isObject(value) ? !isToBeRead(value, name) : !isString(value) || !MAY_HOLD_OTHERS.test(value)) return;
    levelsLeft--;
    probe(() => (isString(value) ? visitText(value, name) : visitObject(value, name)));
    levelsLeft++;
  }

  function isToBeRead(value: object, name: Name): boolean {
    const names = readings.get(value) ?? [];
    if (includes(names, name) || names.length >= READING_LIMIT * (name.isSecret ? 2 : 1)) return false;
    readings.set(value, names.concat(name));
    return true;
  }

  function visitObject(value: unknown, name: Name): void {
    if (isArray(value)) value.forEach((item) => visit(item, name));
    else if (hasTag(value, 'FormData') || hasTag(value, 'URLSearchParams'))
      value.forEach((child, key) => visit(child, name.and(key)));
    else if (hasTag(value, 'Object') && !isFunction(value.$evalAsync)) {
      if (!isFunction(value.toJSON)) return visitFields(value, name);
      if (!isAside) asides.push([value, name]);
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
          name.and(isString(label) ? label : key),
        );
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

  [isAside, valuesLeft, levelsLeft] = [true, ASIDE.values, ASIDE.levels];
  asides.forEach(([model, name]) => valuesLeft > 0 && probe(() => visitFields(model, name)));
}
