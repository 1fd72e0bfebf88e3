export const MESSAGE_LIMIT = 500;

export const HIDDEN = '[hidden]';

/** A property, header or parameter with such a name is likely to hold a credential. */
export const SECRET_NAME = /passw|secret|token|authoriz|cookie|credential|api.?key/i;

export function clip(text: string): string {
  // Half of a surrogate pair would make encodeURIComponent throw in a remote logger.
  return text.length > MESSAGE_LIMIT
    ? text.slice(0, MESSAGE_LIMIT - 1).replace(/[\ud800-\udbff]$/, '') + '…'
    : text;
}

/** Text cut to the length of a message, without the queries and credentials of any URLs in it. */
export function scrub(text: string): string {
  // Reads past the limit, so that the cut cannot part a password from the "@" that gives it away.
  return clip(
    text
      .slice(0, 4 * MESSAGE_LIMIT)
      .replace(/(\/\/)[^\s/?]*@|[?#][^\s"=]+=[^\s"]*|(\/[\w.-]*)\?[^\s"]+/g, '$1$2'),
  );
}

/** A URL without its query, fragment, path parameters and credentials. */
export function bareUrl(url: unknown): string {
  return scrub(String(url).split(/[?#;]/)[0]);
}
