// Some servers quote the request. This knows what was sent, to take its credentials out again.
import type { IRequestConfig } from 'angular';
import { HIDDEN, isSecretName, matchesOf, MESSAGE_LIMIT, wordsOf } from '../support/text';
import { credentialsOf, percentDecoded, scrub } from '../support/urls';
import { includes, listOf, probe } from '../support/values';
import { TEXT_LIMIT } from './limits';
import { partsOf, type RequestPart } from './request-parts';

/** Anything shorter would too often be an ordinary word of the message. */
const SHORTEST_SECRET = 6;
const SECRET_LIMIT = 200;

/** `Bearer x`, `Token token="x"` and a list of cookies hold their secrets after a space or an equals sign. */
const SCHEME = /^[\w-]+ +(\S+)$/;
const HEADER_PARAMETER = /(?:^|[\s,;])[\w-]{1,40}="?([^\s",;]+)/g;
const BASIC_SCHEME = /^Basic +(\S+)$/i;

const HTML_ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** The ways in which a server may write a value back. */
const SPELLINGS: ((value: string) => string)[] = [
  (value) => value,
  (value) => encodeURIComponent(value),
  (value) => encodeURIComponent(value).replace(/%20/g, '+'),
  (value) => JSON.stringify(value).slice(1, -1),
  (value) => value.replace(/[&<>"']/g, (character) => HTML_ESCAPES[character]),
];

// Whatever is sent under a telling name is hidden, but for plain words in the few members below.
const TOKEN = /^\d+$|^(?=.*\d)(?=.*[a-z])[^\s@]+$/i;
/** A form may send a field's old error back, as `errors.password`. */
const OLD_ERROR = /\berrors\b|\berror ?$/i;
/** As `session.title` and `credentials.email`. The member has to follow the telling word, and to be the last. */
const PUBLIC_MEMBER =
  /\b((session|pass|pin|cookie|token|signature)s? (title|label|name|kind|event)|(session|credentials|auth) (user ?)?(name|email)) ?$/i;

interface Known {
  /** That of the URL, as it is written. */
  readonly login: string;
  readonly values: string[];
  readonly spellings: string[];
}

export class SentSecrets {
  private known: Known | undefined = undefined;

  constructor(private readonly config: IRequestConfig) {}

  /**
   * Text cut to the length of a message, with no credential of the request, and none of a URL.
   * Of a text that is nothing but a credential, however short, nothing is left.
   */
  hideIn(text: string): string {
    const { login, values, spellings } = this.read();
    if (includes(values, text)) return '';
    // It reads past the cut, which must not leave the first half of a secret behind.
    let cleaned = text.slice(0, TEXT_LIMIT + MESSAGE_LIMIT);
    if (login) cleaned = cleaned.split(`//${login}@`).join('//');
    spellings.forEach((secret) => (cleaned = cleaned.split(secret).join(HIDDEN)));
    return scrub(cleaned);
  }

  /** The request is read only if the body has a text. */
  private read(): Known {
    if (this.known) return this.known;
    const login = credentialsOf(String(this.config.url));
    const values = piecesOfLogin(login);
    probe(() => partsOf(this.config))?.forEach((part) => {
      if (values.length < SECRET_LIMIT && isCredential(part)) values.push(...piecesOf(part.value));
    });

    const spelt = new Set<string>();
    values
      .filter((secret) => secret.length >= SHORTEST_SECRET)
      .forEach((secret) => SPELLINGS.forEach((spell) => spelt.add(probe(() => spell(secret)) ?? secret)));
    const longestFirst = listOf(spelt).sort((first, second) => second.length - first.length);
    return (this.known = { login, values, spellings: longestFirst });
  }
}

function isCredential({ name, value }: RequestPart): boolean {
  const words = wordsOf(name);
  if (TOKEN.test(value)) return isSecretName(words);
  return isSecretName(words.replace(PUBLIC_MEMBER, '')) && !isOldError(name);
}

export function isOldError(name: string): boolean {
  return OLD_ERROR.test(wordsOf(name));
}

function piecesOf(value: string): string[] {
  const pieces = [value, value.trim(), SCHEME.exec(value)?.[1] ?? ''];
  matchesOf(HEADER_PARAMETER, value.slice(0, TEXT_LIMIT)).forEach(([, piece]) => pieces.push(piece));
  const basic = BASIC_SCHEME.exec(value);
  return basic ? [...pieces, ...piecesOfLogin(probe(() => atob(basic[1])) ?? '')] : pieces;
}

/** `user:password`, or a token in place of both. */
function piecesOfLogin(login: string): string[] {
  const pieces = [login, login.slice(login.indexOf(':') + 1)];
  return [...pieces, ...pieces.map(percentDecoded)];
}
