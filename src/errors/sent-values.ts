// Some servers quote the request. This knows what was sent, to take its credentials out again.
import type { IRequestConfig } from 'angular';
import { HIDDEN, isSecretName, matchesOf, MESSAGE_LIMIT } from '../support/text';
import { credentialsOf, percentDecoded, scrub } from '../support/urls';
import { listOf, probe } from '../support/values';
import { TEXT_LIMIT } from './body/limits';
import { partsOf } from './request-parts';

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

interface Known {
  readonly values: Set<string>;
  /** Those of the URL, as they are written. */
  readonly credentials: string;
  readonly secrets: string[];
}

export class SentValues {
  private known: Known | undefined = undefined;

  constructor(private readonly config: IRequestConfig) {}

  /** Whether a text is nothing but a value of the request. */
  includes(text: string): boolean {
    return this.read().values.has(text);
  }

  /** Text cut to the length of a message, with no credential of the request, and none of a URL. */
  clean(text: string): string {
    const { credentials, secrets } = this.read();
    // It reads past the cut, which must not leave the first half of a secret behind.
    let cleaned = text.slice(0, TEXT_LIMIT + MESSAGE_LIMIT);
    if (credentials) cleaned = cleaned.split(`//${credentials}@`).join('//');
    secrets.forEach((secret) => (cleaned = cleaned.split(secret).join(HIDDEN)));
    return scrub(cleaned);
  }

  /** The request is read only if the body has a text. */
  private read(): Known {
    if (this.known) return this.known;
    const values = new Set<string>();
    const credentials = credentialsOf(String(this.config.url));
    const secrets = piecesOfLogin(credentials);
    probe(() => partsOf(this.config))?.forEach(({ name, value }) => {
      values.add(value.trim());
      if (secrets.length < SECRET_LIMIT && isSecretName(name)) secrets.push(...piecesOf(value));
    });

    const spelt = new Set<string>();
    secrets
      .filter((secret) => secret.length >= SHORTEST_SECRET)
      .forEach((secret) => SPELLINGS.forEach((spell) => spelt.add(probe(() => spell(secret)) ?? secret)));
    const longestFirst = listOf(spelt).sort((first, second) => second.length - first.length);
    return (this.known = { values, credentials, secrets: longestFirst });
  }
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
