import type { IRequestConfig } from 'angular';
import {
  defineOwn,
  extend,
  hasTag,
  isArray,
  isPlainObject,
  keysOf,
  type Properties,
} from '../support/values';

/** A config that stays as it is now, whatever interceptors or the caller go on to do with the original. */
export function copyRequest(config: IRequestConfig): IRequestConfig {
  const copies = new Map<unknown, object>();

  // angular.copy would throw on a scope, and on older versions ruin a File or a Blob.
  function copy(value: unknown): unknown {
    if (hasTag(value, 'FormData')) return copyForm(value);
    if (!isArray(value) && !isPlainObject(value)) return value;
    if (!copies.has(value)) {
      const result = isArray(value) ? [] : {};
      copies.set(value, result);
      keysOf(value).forEach((key) => defineOwn(result, key, copy((value as Properties)[key])));
    }
    return copies.get(value);
  }

  const parts: Properties = {};
  (['data', 'params', 'headers'] as const).forEach((part) => {
    if (config[part]) parts[part] = copy(config[part]);
  });
  return extend({}, config, parts);
}

function copyForm(form: FormData): FormData {
  // Internet Explorer cannot read a FormData.
  if (!form.forEach) return form;
  const result = new FormData();
  form.forEach((value, name) => result.append(name, value));
  return result;
}
