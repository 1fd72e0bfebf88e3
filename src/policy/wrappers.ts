// When a rejection handler's new reason is still the old failure.
import { isBug, isCancellation } from '../errors/reasons';
import { isObject, isSame, probe } from '../support/values';
import type { Branch } from '../tracking';
import { fateOf, noteReasonOfCall } from './fate';
import { hasMark } from './marks';
import type { Settings } from './settings';

/** A library's wrappers, with the reasons that the app gave. */
const originals = new WeakMap<object, { reason: unknown }>();

/** A bug or a cancellation is a failure of its own. */
export function canWrap(reason: unknown): boolean {
  return !isBug(reason) && !isCancellation(reason);
}

/** The `includeWrapped` option. A call's own reason needs no option. */
export function wrapsCall({ ignored }: Settings, source: Branch, reason: unknown): boolean {
  const fate = fateOf(source.failure());
  const { call } = fate;
  if (!call) return false;
  if (isSame(reason, call.reason)) return true;
  if (!call.includesWrapped || !canWrap(reason)) return false;
  // A form that closes its dialog with an ignored 'cancel' must not take the call's failure along.
  if (ignored.some((matches) => probe(() => matches(reason)))) return false;

  // A mark on the wrapper counts for the call, whether it comes before or after.
  if (hasMark(reason, fate)) fate.apply({ type: 'handled' });
  noteReasonOfCall(reason, fate);
  return true;
}

/** Makes reports show the original reason in place of a library's wrapper. */
export function reportAs(wrapper: object, reason: unknown): void {
  originals.set(wrapper, { reason });
}

export function unwrapped(reason: unknown): unknown {
  const original = isObject(reason) && originals.get(reason);
  return original ? original.reason : reason;
}
