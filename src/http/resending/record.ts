// Which record a write changes. Unless the caller has named it, that is a guess.
import { isChange, isRead } from '../../support/methods';
import { isAngularsKey } from '../../support/text';
import { includes, isPlainObject, keysOf, probe } from '../../support/values';
import type { Call } from '../call/call';
import { addressOf, ID_NAME, type Ids, type Target, valueOf } from '../call/target';
import type { RecordName } from './write-index';

/** Gives nothing for a call that can neither undo a write nor be undone. */
export function recordOf(call: Call): RecordName | undefined {
  const { method, options } = call;
  if (isRead(method)) return undefined;
  const fields = method === 'PATCH' ? probe(() => fieldsOf(call.config.data)) : undefined;
  // No address begins with a space.
  if (options.record !== undefined) return { address: ` ${options.record}`, ids: () => ({}), fields };
  const target = call.target();
  const ids = (): Ids | undefined => (isChange(method) || hasIdInUrl(target) ? target.ids() : undefined);
  const { isLong } = target;
  return isLong || ids() ? { address: addressOf(target), ids, isLong, fields } : undefined;
}

function fieldsOf(body: unknown): string[] | undefined {
  if (!isPlainObject(body) || body.toJSON) return undefined;
  // An undefined value is not sent.
  return keysOf(body).filter(
    (name) => !ID_NAME.test(name) && !isAngularsKey(name) && body[name] !== undefined,
  );
}

function hasIdInUrl(target: Target): boolean {
  const { path, query } = target;
  const ids = target.ids();
  const names = keysOf(ids);
  if (!names.length) return false;
  // A resource's URL may end in `/:id.json`.
  const pieces = path.split('/').concat(path.replace(/.*\/|\.[a-z]+$/g, ''), query.map(valueOf));
  return names.some((name) => ids[name] && includes(pieces, ids[name]));
}
