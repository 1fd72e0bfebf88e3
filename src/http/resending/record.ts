// Which record a write changes. Unless the caller has named it, that is a guess.
import { includes, keysOf } from '../../support/values';
import type { Call } from '../call/call';
import { isChange, isRead } from '../../support/methods';
import { addressOf, type Target, valueOf } from '../call/target';
import type { RecordName } from './write-order';

/** Gives nothing for a call that can neither undo a write nor be undone. */
export function recordOf(call: Call): RecordName | undefined {
  const { method, options } = call;
  if (isRead(method)) return undefined;
  // No address begins with a space.
  if (options.record !== undefined) return { address: ` ${options.record}`, ids: {} };
  const target = call.target();
  return isChange(method) || hasIdInUrl(target) ? { address: addressOf(target), ids: target.ids } : undefined;
}

function hasIdInUrl({ path, query, ids }: Target): boolean {
  const names = keysOf(ids);
  if (!names.length) return false;
  // A resource's URL may end in `/:id.json`.
  const pieces = [...path.split('/'), path.replace(/.*\/|\.[a-z]+$/g, ''), ...query.map(valueOf)];
  return names.some((name) => ids[name] && includes(pieces, ids[name]));
}
