// A route is a call with the ids in its URL folded, as `GET /orders/:id`.
import type api from '../api/inspector';

const ID = ':id';

const ORIGIN_AND_PATH = /^((?:[a-z]+:)?\/\/[^/]*)?(.*)$/is;
const NAME_AND_EXTENSION = /^(.*?)(\.[a-z]{2,5})?$/is;
const ADDRESS = /@|%40/;
/** A number, a list of them, a code with a long one, a hash or a UUID. `v2` and `oauth2` are none. */
const IDS = [/^\d+([,_-]\d+)*$/, /\d{3}/, /^(?=.*\d)[\da-f-]{8,}$/i, /^(?=(.*\d){3})[\w-]{16,}$/];

export function routeOf({ method, url }: api.Call): api.Call {
  const { origin, segments } = splitUrl(url);
  return { method, url: origin + segments.map(fold).join('/') };
}

export function splitUrl(url: string): { origin: string; segments: string[] } {
  const [, origin = '', path] = ORIGIN_AND_PATH.exec(url)!;
  return { origin, segments: path.split('/') };
}

/** What stands in a route for any value of this segment. */
export function opened(segment: string): string {
  const folded = fold(segment);
  return folded === segment ? ID : folded;
}

export function isOnRoute(call: api.Call, route: api.Call): boolean {
  const pattern = patternOf(route);
  return (
    call.method === route.method && (pattern ? new RegExp(pattern).test(call.url) : call.url === route.url)
  );
}

export function nameOf({ method, url }: api.Call): string {
  return `${method} ${url}`;
}

/** The source of a `RegExp` for the URLs of a route, or nothing if the route has no id. */
export function patternOf({ url }: api.Call): string | undefined {
  const pieces = url.split(ID).map((piece) => piece.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&'));
  return pieces.length > 1 ? `^${pieces.join('[^/]+')}$` : undefined;
}

function fold(segment: string): string {
  if (ADDRESS.test(segment)) return ID;
  const [, name, extension = ''] = NAME_AND_EXTENSION.exec(segment)!;
  return IDS.some((pattern) => pattern.test(name)) ? ID + extension : segment;
}
