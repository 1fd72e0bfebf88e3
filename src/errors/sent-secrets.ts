// Some servers quote the request. This knows what was sent, to take its credentials out again.
import type { IRequestConfig } from 'angular';
import { HIDDEN, isSecretName, matchesOf, MESSAGE_LIMIT, wordsOf } from '../support/text';
import { credentialsOf, percentDecoded, scrub } from '../support/urls';
import { listOf, probe } from '../support/values';
import { TEXT_LIMIT } from './limits';
import { partsOf, type RequestPart } from './request-parts';
import { anySpellingOf } from './spellings';

/** Anything shorter would too often be an ordinary word of the message. */
const SHORTEST_SECRET = 6;
/** Each is looked for in every text of the body. */
const SECRET_LIMIT = 1000;

/** `Bearer x`, `Token token="x"` and a list of cookies hold their secrets after a space or an equals sign. */
const SCHEME = /^[\w-]+ +(\S+)$/;
const HEADER_PARAMETER = /(?:^|[\s,;])[\w-]{1,40}="?([^\s",;]+)/g;
const BASIC_SCHEME = /^Basic +(\S+)$/i;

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
  readonly values: Set<string>;
  /** Those that are long enough to look for in a text, longest first. */
  readonly secrets: { readonly value: string; pattern?: RegExp }[];
}

export class SentSecrets {
  /** `false` if the request is too large to know its secrets. */
  private known: Known | false | undefined = undefined;

  constructor(private readonly config: IRequestConfig) {}

  /** Text cut to the length of a message, with no credential of the request, and none of a URL. */
  hideIn(text: string): string {
    return scrub(this.replaceIn(text));
  }

  /** Nothing is left of a text that is only a credential, however short, or that cannot be checked. */
  replaceIn(text: string): string {
    // The request is read only if the body has a text.
    const known = (this.known ??= probe(() => secretsOf(this.config)) ?? false);
    if (!known || known.values.has(text)) return '';
    // It reads past the cut, which must not leave the first half of a secret behind.
    const start = text.slice(0, TEXT_LIMIT + MESSAGE_LIMIT);
    return probe(() => withoutSecrets(start, known)) ?? '';
  }
}

function secretsOf(config: IRequestConfig): Known | undefined {
  const login = credentialsOf(String(config.url));
  const values = new Set<string>();
  const add = (piece: string): unknown => values.add(piece);
  piecesOfLogin(login).forEach(add);
  // The rows of a long list have the same names.
  const harmless = new Set<string>();
  partsOf(config).forEach((part) => {
    if (harmless.has(part.name) || !isSecretName(wordsOf(part.name))) harmless.add(part.name);
    else if (isCredential(part)) piecesOf(part.value).forEach(add);
  });

  const secrets = listOf(values)
    .filter((value) => value.length >= SHORTEST_SECRET)
    .sort((first, second) => second.length - first.length)
    .map((value) => ({ value }));
  return secrets.length > SECRET_LIMIT ? undefined : { login, values, secrets };
}

function withoutSecrets(text: string, { login, secrets }: Known): string {
  return secrets.reduce(
    (rest, secret) =>
      secret.value.length > rest.length
        ? rest
        : rest.replace((secret.pattern ??= anySpellingOf(secret.value)), HIDDEN),
    login ? text.split(`//${login}@`).join('//') : text,
  );
}

/** For a part with a telling name. */
function isCredential({ name, value }: RequestPart): boolean {
  const words = wordsOf(name);
  return TOKEN.test(value) || (isSecretName(words.replace(PUBLIC_MEMBER, '')) && !isOldError(name));
}

export function isOldError(name: string): boolean {
  return OLD_ERROR.test(wordsOf(name));
}

function piecesOf(value: string): string[] {
  const pieces = [value, value.trim(), SCHEME.exec(value)?.[1] ?? ''];
  matchesOf(HEADER_PARAMETER, value).forEach(([, piece]) => pieces.push(piece));
  const basic = BASIC_SCHEME.exec(value);
  return basic ? [...pieces, ...piecesOfLogin(probe(() => atob(basic[1])) ?? '')] : pieces;
}

/** `user:password`, or a token in place of both. */
function piecesOfLogin(login: string): string[] {
  const pieces = [login, login.slice(login.indexOf(':') + 1)];
  return [...pieces, ...pieces.map(percentDecoded)];
}
