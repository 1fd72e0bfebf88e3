// Some servers quote the request. This knows what was sent, to take its credentials out again.
import type { IRequestConfig } from 'angular';
import { isSecretName, matchesOf, MESSAGE_LIMIT, wordsOf } from '../support/text';
import { credentialsOf, percentDecoded, scrub } from '../support/urls';
import { ensure, keysOf, listOf, probe } from '../support/values';
import { TEXT_LIMIT } from './limits';
import { forEachPart, type Name } from './request-parts';
import { hidingSpellingsOf } from './spellings';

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

export interface SentSecrets {
  /** Text cut to the length of a message, with no credential of the request, and none of a URL. */
  hideIn(text: string): string;
  /** Nothing is left of a text that is only a credential, however short, or that cannot be checked. */
  replaceIn(text: string): string;
  isSearchable(): boolean;
}

/** `false` if the request is beyond the limits of the search. */
type Hider = ((text: string) => string) | false;

export function sentSecretsOf(config: IRequestConfig): SentSecrets {
  let known: Hider | undefined;
  // The request is read only if the body has a text.
  const find = (): Hider => (known ??= probe(() => hiderFor(config)) ?? false);

  function replaceIn(text: string): string {
    const hide = find();
    const safe = hide ? probe(() => hide(text)) : undefined;
    if (safe === undefined) known = false;
    return safe ?? '';
  }
  return { hideIn: (text) => scrub(replaceIn(text)), replaceIn, isSearchable: () => !!find() };
}

function hiderFor({ url, headers = {}, params, data }: IRequestConfig): Hider {
  const login = credentialsOf(String(url));
  const values = new Set<string>();
  const add = (piece: string): unknown => values.add(piece);
  piecesOfLogin(login).forEach(add);
  const isPublic = new Map<Name, boolean>();
  const isWhole = forEachPart([String(url), headers, params, data], (value, name) => {
    if (!name.isSecret) return;
    if (!ensure(isPublic, name, mayHoldPlainWords) || TOKEN.test(String(value)))
      piecesOf(String(value)).forEach(add);
  });
  // What `toJSON` leaves out may well be in a form.
  const namesForm = (name: string): boolean =>
    /^content-type$/i.test(name) && !/json/i.test(String(headers[name]));
  if (!isWhole && keysOf(headers).some(namesForm)) return false;

  const hide = hidingSpellingsOf(listOf(values).filter((value) => value.length >= SHORTEST_SECRET));
  return (text) => {
    // It reads past the cut, which must not leave the first half of a secret behind.
    const start = values.has(text) ? '' : text.slice(0, TEXT_LIMIT + MESSAGE_LIMIT);
    return start && hide(login ? start.split(`//${login}@`).join('//') : start);
  };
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
  return basic ? pieces.concat(piecesOfLogin(probe(() => atob(basic[1])) ?? '')) : pieces;
}

/** `user:password`, or a token in place of both. */
function piecesOfLogin(login: string): string[] {
  const pieces = [login, login.slice(login.indexOf(':') + 1)];
  return pieces.concat(pieces.map(percentDecoded));
}
