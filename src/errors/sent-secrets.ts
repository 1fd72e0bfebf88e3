// Some servers quote the request. This knows what was sent, to take its credentials out again.
import type { IRequestConfig } from 'angular';
import { HIDDEN, isSecretName, matchesOf, MESSAGE_LIMIT, wordsOf } from '../support/text';
import { credentialsOf, percentDecoded, scrub } from '../support/urls';
import { keysOf, listOf, probe } from '../support/values';
import { TEXT_LIMIT } from './limits';
import { forEachPart, type Name } from './request-parts';
import { Spellings } from './spellings';

/** Anything shorter would too often be an ordinary word of the message. */
const SHORTEST_SECRET = 6;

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
  /** Those that are long enough to look for in a text. */
  readonly secrets: Spellings;
}

export class SentSecrets {
  /** `false` if the request is beyond the limits of the search. */
  private known: Known | false | undefined = undefined;

  constructor(private readonly config: IRequestConfig) {}

  /** Text cut to the length of a message, with no credential of the request, and none of a URL. */
  hideIn(text: string): string {
    return scrub(this.replaceIn(text));
  }

  /** Nothing is left of a text that is only a credential, however short, or that cannot be checked. */
  replaceIn(text: string): string {
    const known = this.find();
    if (!known || known.values.has(text)) return '';
    // It reads past the cut, which must not leave the first half of a secret behind.
    const start = text.slice(0, TEXT_LIMIT + MESSAGE_LIMIT);
    const safe = probe(() => withoutSecrets(start, known));
    if (safe === undefined) this.known = false;
    return safe ?? '';
  }

  isSearchable(): boolean {
    return !!this.find();
  }

  /** The request is read only if the body has a text. */
  private find(): Known | false {
    return (this.known ??= probe(() => secretsOf(this.config)) ?? false);
  }
}

function secretsOf({ url, headers = {}, params, data }: IRequestConfig): Known | false {
  const login = credentialsOf(String(url));
  const values = new Set<string>();
  const add = (piece: string): unknown => values.add(piece);
  piecesOfLogin(login).forEach(add);
  const isPublic = new Map<Name, boolean>();
  const isWhole = forEachPart([String(url), headers, params, data], (value, name) => {
    if (!name.isSecret) return;
    if (!isPublic.has(name)) isPublic.set(name, mayHoldPlainWords(name));
    if (!isPublic.get(name) || TOKEN.test(String(value))) piecesOf(String(value)).forEach(add);
  });
  // What `toJSON` leaves out may well be in a form.
  const isForm = (name: string): boolean =>
    /^content-type$/i.test(name) && !/json/i.test(String(headers[name]));
  if (!isWhole && keysOf(headers).some(isForm)) return false;

  const secrets = new Spellings(listOf(values).filter((value) => value.length >= SHORTEST_SECRET));
  return { login, values, secrets };
}

function withoutSecrets(text: string, { login, secrets }: Known): string {
  return secrets.replaceIn(login ? text.split(`//${login}@`).join('//') : text, HIDDEN);
}

/** For a telling name. */
function mayHoldPlainWords({ path }: Name): boolean {
  return !isSecretName(wordsOf(path).replace(PUBLIC_MEMBER, '')) || isOldError(path);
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
