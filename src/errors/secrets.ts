import type { IRequestConfig } from 'angular';
import { HIDDEN, SECRET_NAME } from '../support/text';
import { isPlainObject, isString, keysOf } from '../support/values';

/** Anything shorter would too often be an ordinary word of the message. */
const SHORTEST_SECRET = 6;

/** Some servers quote the request in their message. This takes its credentials out again. */
export function hideSecrets(text: string, config: IRequestConfig): string {
  [config.headers, config.params, config.data].filter(isPlainObject).forEach((part) => {
    keysOf(part).forEach((name) => {
      const value = part[name];
      const secret = SECRET_NAME.test(name) && isString(value) ? value.replace(/^(Bearer|Basic) /, '') : '';
      if (secret.length >= SHORTEST_SECRET) text = text.split(secret).join(HIDDEN);
    });
  });
  return text;
}
