export const MESSAGE_LIMIT = 500;

export const HIDDEN = '[hidden]';

/** A property, header or parameter with such a name is likely to hold a credential. */
export const SECRET_NAME = /passw|secret|token|authoriz|cookie|credential|api.?key/i;

const HALF_A_CHARACTER = /[\ud800-\udbff]$/;

export function clip(text: string): string {
  if (text.length <= MESSAGE_LIMIT) return text;
  // Half of a surrogate pair would make encodeURIComponent throw in a remote logger.
  return text.slice(0, MESSAGE_LIMIT - 1).replace(HALF_A_CHARACTER, '') + '…';
}
