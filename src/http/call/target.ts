// What a request is aimed at, however the caller has spelt it. What interceptors add, such as a token, is left out.
import { forEach, type IRequestConfig, toJson } from 'angular';
import { SIZE_LIMIT } from '../../errors/limits';
import type { Response } from '../../errors/response';
import { mayBeJson } from '../../support/text';
import { bareUrl, parseUrl, percentDecoded } from '../../support/urls';
import { hasTag, isArray, isForm, isFunction, isObject, isString, keysOf, probe } from '../../support/values';

export const ID_NAME = /^(id|_id|uuid)$/i;

/** Most URLs are such a path, and need no parser. */
const PLAIN_PATH = /^(\/[\w-]+)+\/?$/;

/** The ids of a body, as text, by their names in lower case. */
export type Ids = Record<string, string>;

export interface Target {
  /** With its host. */
  readonly path: string;
  /** As `name=value`, sorted. */
  readonly query: string[];
  /** As they were when the target was made. */
  readonly ids: () => Ids;
  /** The body is a long text, which is parsed only when its ids are asked for. */
  readonly isLong: boolean;
}

export function targetOf({ url, params, data }: IRequestConfig): Target {
  const { host, pathname, search } = locate(url);
  const isLong = isString(data) && data.length > SIZE_LIMIT;
  const findIds = (): Ids => probe(() => idsIn(data)) ?? {};
  let ids = isLong ? undefined : findIds();
  return {
    path: host + pathname,
    query: search || params ? pairsIn(search.slice(1)).concat(pairsOf(params)).sort() : [],
    ids: () => (ids ??= findIds()),
    isLong,
  };
}

export function addressOf({ path, query }: Target): string {
  return query.length ? `${path} ${query.join(' ')}` : path;
}

/** What the rounds of a poll have in common. */
export function methodAndUrlOf({ config }: Response): string {
  return `${config.method} ${bareUrl(config.url)}`;
}

function locate(url: unknown): Pick<Location, 'host' | 'pathname' | 'search'> {
  if (isString(url) && PLAIN_PATH.test(url)) return { host: '', pathname: url, search: '' };
  const { host, pathname, search } = parseUrl(url);
  return { host: host === parseUrl('/').host ? '' : host, pathname: percentDecoded(pathname), search };
}

function pairsIn(text: string): string[] {
  return text ? text.replace(/\+/g, ' ').split('&').filter(Boolean).map(percentDecoded) : [];
}

function pairsOf(params: unknown): string[] {
  const pairs: string[] = [];
  forEach(params as object, (given: unknown, name) =>
    (isArray(given) ? given : [given ?? undefined]).forEach((value) => {
      const text = isString(value) ? value : probe(() => toJson(value));
      if (text !== undefined) pairs.push(`${name}=${text}`);
    }),
  );
  return pairs;
}

function idsIn(body: unknown): Ids {
  const ids: Ids = {};
  function consider(name: string, value: unknown): void {
    if (!ID_NAME.test(name) || value === null || value === undefined) return;
    // An id may be an object, such as `{ $oid: '…' }`.
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- only a primitive gets there
    ids[name.toLowerCase()] = isObject(value) ? toJson(value) : String(value);
  }

  if (isString(body) && mayBeJson(body)) return idsIn(JSON.parse(body));
  if (isString(body)) pairsIn(body).forEach((pair) => consider(pair.split('=')[0], valueOf(pair)));
  else if (hasTag(body, 'Object')) {
    const fields = isFunction(body.toJSON) ? (Object(body.toJSON()) as typeof body) : body;
    keysOf(fields).forEach((name) => ID_NAME.test(name) && consider(name, fields[name]));
  } else if (isForm(body)) body.forEach((value, name) => consider(name, value));
  return ids;
}

export function valueOf(pair: string): string {
  return pair.slice(pair.indexOf('=') + 1);
}
