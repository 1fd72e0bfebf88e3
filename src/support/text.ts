export const MESSAGE_LIMIT = 500;

export const HIDDEN = '[hidden]';

const SECRET_PART =
  /passw|passphrase|passcode|secret|token|authoriz|cookie|credential|signature|(api|access|private|subscription).?key|session.?id/i;
/** These are too short to look for inside other words: "author" and "shipping" are no secrets. */
const SECRET_WORD = /(^|[^a-z])(auth|authentication|pass|pwd|pin|otp|jwt|sig|session|cvv|cvc)([^a-z]|$)/i;

/** Whether a property, header or parameter with this name is likely to hold a credential. */
export function isSecretName(name: string): boolean {
  return SECRET_PART.test(name) || SECRET_WORD.test(wordsOf(name));
}

/** `newPin`, `new_pin` and `new[pin]` all have two words. */
export function wordsOf(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[\W_]+/g, ' ');
}

const HALF_A_CHARACTER = /[\ud800-\udbff]$/;

export function clip(text: string): string {
  if (text.length <= MESSAGE_LIMIT) return text;
  // Half of a surrogate pair would make encodeURIComponent throw in a remote logger.
  return text.slice(0, MESSAGE_LIMIT - 1).replace(HALF_A_CHARACTER, '') + '…';
}

/** A link may be a whole card, and a title a whole sentence. */
const WORDS_LIMIT = 60;

/** One short line. It ends with a whole word, so that no half of a secret is left. */
export function clipWords(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > WORDS_LIMIT ? `${line.slice(0, WORDS_LIMIT).replace(/\S*$/, '')}…` : line;
}

/** Every match of a global pattern, which must not match an empty text. */
export function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) matches.push(match);
  return matches;
}

/** Whether it may be an object or an array in JSON. */
export function mayBeJson(text: string): boolean {
  return /^\s*[{[]/.test(text);
}

/** AngularJS leaves these out of a request. */
export function isAngularsKey(key: string): boolean {
  return key.charAt(0) === '$' && key.charAt(1) === '$';
}

export function contains(text: string, part: string): boolean {
  return text.indexOf(part) >= 0;
}

/** Binary or terminal data, or text in the wrong encoding. */
// eslint-disable-next-line no-control-regex
export const GARBLED = /[\0-\x08\x1b\ufffd]/;
