import type { IRequestConfig } from 'angular';
import { parseUrl } from '../../support/urls';
import {
  defineOwn,
  extend,
  hasTag,
  isArray,
  isFunction,
  isObject,
  isPlainObject,
  isString,
  isThenable,
  keysOf,
  probe,
  type Properties,
  prototypeOf,
} from '../../support/values';

/**
 * A config that stays as it is now, whatever interceptors or the caller go on to do with the original.
 * `angular.copy` would throw on a scope, and on older versions ruin a `File` or a `Blob`.
 */
export function copyRequest(config: IRequestConfig): IRequestConfig {
  const copies = new Map<unknown, unknown>();

  function copy(value: unknown): unknown {
    if (!isObject(value)) return value;
    if (copies.has(value)) return copies.get(value);
    if (isArray(value)) return copyList(value);
    if (isPlainObject(value)) return copyFields(value, {});
    return hasTag(value, 'Object') ? copyInstance(value) : copyBuiltIn(value);
  }

  function copyList(list: unknown[]): unknown[] {
    const result: unknown[] = [];
    copies.set(list, result);
    for (const item of list) result.push(copy(item));
    return result;
  }

  function copyFields(source: Properties, result: Properties): Properties {
    copies.set(source, result);
    for (const key of keysOf(source)) {
      // Assignment is faster, but an inherited key may have a setter, as `__proto__` does.
      if (key in result) defineOwn(result, key, copy(source[key]));
      else result[key] = copy(source[key]);
    }
    return result;
  }

  function copyInstance(instance: Properties): Properties {
    // A scope leads to the whole app, and is never sent. Nor is the `$promise` of a resource.
    if (isThenable(instance) || isFunction(instance.$evalAsync)) return instance;
    const result = copyFields(instance, Object.create(prototypeOf(instance)) as Properties);
    if (isWhole(result, instance)) return result;
    copies.set(instance, instance);
    return instance;
  }

  // A getter that throws, or a chain too long to follow, is no reason to fail the call.
  const parts: Properties = {};
  (['data', 'params', 'headers'] as const).forEach((part) => {
    if (config[part]) parts[part] = probe(() => copy(config[part])) ?? config[part];
  });
  return extend({}, config, parts);
}

/** In HTML5 mode with no `<base>`, a relative URL means something else on each route. `base` is the caller's. */
export function keepMeaningOfUrl(config: IRequestConfig, base: string): void {
  const { url } = config;
  probe(() => {
    const meant = new URL(url, base).href;
    if (isString(url) && meant !== parseUrl(url).href) config.url = meant;
  });
}

/** False if the instance has state that no copy can have: hidden properties, or private fields that it reads. */
function isWhole(copy: Properties, instance: Properties): boolean {
  if (Object.getOwnPropertyNames(instance).length > keysOf(instance).length) return false;
  return !!probe(() => {
    for (let holder = prototypeOf(copy); holder && prototypeOf(holder); holder = prototypeOf(holder))
      Object.getOwnPropertyNames(holder).forEach((name) => copy[name]);
    if (isFunction(copy.toJSON)) copy.toJSON();
    return true;
  });
}

function copyBuiltIn(value: unknown): unknown {
  if (hasTag(value, 'Date')) return new Date(value.getTime());
  if (hasTag(value, 'URLSearchParams')) return new URLSearchParams(value);
  // Internet Explorer cannot read a FormData.
  if (!hasTag(value, 'FormData') || !value.forEach) return value;
  const form = new FormData();
  value.forEach((field, name) => form.append(name, field));
  return form;
}
