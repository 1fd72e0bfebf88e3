import { clip, HIDDEN, MESSAGE_LIMIT } from './text';
import { probe } from './values';

const HOST_AND_MORE = /^(([\w-]+\.)+[\w-]+|localhost|\[[\da-f:]+])(:\d+)?[/?#]/i;
const NAMED_VALUE = /[?&][^?&=]{1,100}=/;

/** What marks a word of a text as a URL or a path. Punctuation alone, as in a rule for passwords, does not. */
const URL_SIGNS = [
  /(^|\w:)\/\/[\w[]/,
  /\/[a-z\d][\w.-]{0,200}\/?[?#;][a-z\d/]/i,
  /[a-z\d]\?[a-z_$][\w%[\].-]{0,100}=/i,
];
/** A query, a fragment that holds values, or a session in the path, up to the punctuation of the sentence. */
const URL_ENDING = /(\?|#(?=[^#]*=)|;(?=\w+=))[^]*[^.,)'>]/;
/** In a text, a URL ends at a space, unless that is in what looks like `user:password@`. */
const LOGIN_WITH_SPACES = /(\w:\/\/)[^\s/:@]{1,100}:(?!\d+(\/|\s|$))[^@\n]{1,100}@(?=\S)/g;

/** The user and password of a URL, as they are written. A careless password may hold any character. */
export function credentialsOf(url: string): string {
  const start = url.indexOf('//');
  const end = url.lastIndexOf('@');
  if (start < 0 || end < start) return '';
  const candidate = url.slice(start + 2, end);
  // The `//` must be the URL's own, and a path or a query may have an `@` too.
  if (/[?#]/.test(url.slice(0, start)) || HOST_AND_MORE.test(candidate)) return '';
  return /^[^/?#]*$|[:@]/.test(candidate) ? candidate : '';
}

function withoutCredentials(url: string): string {
  const credentials = credentialsOf(url);
  if (!credentials) return url;
  const start = url.indexOf('//') + 2;
  // If the last `@` may be in the query, nobody can tell where the password ends.
  return (
    url.slice(0, start) + (NAMED_VALUE.test(credentials) ? HIDDEN : url.slice(start + credentials.length + 1))
  );
}

/** Text cut to the length of a message, without the queries and credentials of any URLs in it. */
export function scrub(text: string): string {
  // Reads past the limit, so that the cut cannot part a password from the "@" that gives it away.
  const words = text.slice(0, 4 * MESSAGE_LIMIT).replace(/\S+/g, scrubWord);
  return clip(words.replace(LOGIN_WITH_SPACES, '$1'));
}

function scrubWord(word: string): string {
  if (!URL_SIGNS.some((sign) => sign.test(word))) return word;
  return withoutCredentials(word).replace(/[^"]+/g, (part) => part.replace(URL_ENDING, ''));
}

/** A URL without its query, fragment, path parameters and credentials. */
export function bareUrl(url: unknown): string {
  return clip(withoutCredentials(String(url)).split(/[?#;]/)[0]);
}

export function percentDecoded(text: string): string {
  return probe(() => decodeURIComponent(text)) ?? text;
}

/** Internet Explorer has no `URL`, and fills in the host of a link only when it is given a full address. */
export function parseUrl(url: unknown): HTMLAnchorElement {
  const link = document.createElement('a');
  link.href = String(url);
  link.href = String(link.href);
  return link;
}

export function originOf(url: unknown): string {
  const { protocol, host } = parseUrl(url);
  return `${protocol}//${host}`;
}
