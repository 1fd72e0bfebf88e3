import { clip, MESSAGE_LIMIT } from './text';

/** The parts of a URL that may hold a secret. Each pattern captures what stays. */
const SECRET_PARTS = {
  credentials: /(\/\/)[^\s/?]*@/g,
  queryAfterPath: /(\/[\w.-]*)\?[^\s"]+/g,
  namedValues: /()[?#][^\s"=]+=[^\s"]*/g,
};

/** Text cut to the length of a message, without the queries and credentials of any URLs in it. */
export function scrub(text: string): string {
  // Reads past the limit, so that the cut cannot part a password from the "@" that gives it away.
  return clip(
    text
      .slice(0, 4 * MESSAGE_LIMIT)
      .replace(SECRET_PARTS.credentials, '$1')
      .replace(SECRET_PARTS.queryAfterPath, '$1')
      .replace(SECRET_PARTS.namedValues, '$1'),
  );
}

/** A URL without its query, fragment, path parameters and credentials. */
export function bareUrl(url: unknown): string {
  return scrub(String(url).split(/[?#;]/)[0]);
}
