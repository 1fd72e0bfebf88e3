// A few words that tell a held call from its neighbours.
import type { IRequestConfig } from 'angular';
import { sentSecretsOf } from '../../errors/sent-secrets';
import { clipWords, HIDDEN, MESSAGE_LIMIT } from '../../support/text';
import { hasTag, isString, keysOf, probe } from '../../support/values';
import type { Call } from '../call/call';
import { textAround } from '../user/control-text';
import type { Press } from '../user/user-actions';

/** The best first. */
const NAMES = [
  /^(full_?|display_?)?name$|^title$/i,
  /^(first|given|last|family)_?name$/i,
  /^(subject|label|user_?name)$/i,
];
/** Only for a POST. An autosave's would differ at each key. */
const CONTENT = /^(text|message|comment|body|description)$/i;

/** A row may show a key that its request does not carry. */
const KEY = /(?=[\w+/=-]*\d)[\w+/=-]{20,}/g;

/** One click may save a thousand rows. */
const surroundings = new WeakMap<Press, string | undefined>();

/** To be called during the click, since a dialog is gone by the time that its call fails. */
export function noteSurroundings({ press, method }: Call): void {
  const control = press?.control;
  if (!control || surroundings.has(press)) return;
  // The dialog of a delete often says only "Are you sure?".
  surroundings.set(press, (method === 'DELETE' && press.opener?.(control)) || textAround(control));
}

/** `configs` are the request as the caller made it, and whatever may have been added to that. */
export function subjectOf(call: Call, configs: IRequestConfig[]): string | undefined {
  const names = call.method === 'POST' ? NAMES.concat(CONTENT) : NAMES;
  const text = probe(() => nameIn(configs[0].data, names)) || (call.press && surroundings.get(call.press));
  const start = text?.trim().slice(0, MESSAGE_LIMIT) ?? '';
  const safe = configs.reduce((rest, config) => rest && sentSecretsOf(config).hideIn(rest), start);
  return clipWords(safe.replace(KEY, HIDDEN)) || undefined;
}

function nameIn(body: unknown, names: RegExp[]): string | undefined {
  if (!hasTag(body, 'Object')) return undefined;
  const keys = keysOf(body);
  const textsFor = (name: RegExp): string[] =>
    keys
      .filter((key) => name.test(key))
      .map((key) => body[key])
      .filter(isString);
  const name = names.map((each) => textsFor(each).join(' ').trim()).filter(Boolean)[0];
  // Rails puts a record under the name of its kind.
  return name || keys.length !== 1 ? name : nameIn(body[keys[0]], names);
}
