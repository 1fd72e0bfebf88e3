// When a rejection callback's new reason is still the old failure.
import { isLoggedByAngular } from '../../angular/own-reports';
import { toResponse } from '../../errors/http-error';
import { isBug, isCancellation } from '../../errors/reasons';
import { isFromOtherRequest, type Response } from '../../errors/response';
import { isObject, isSame, probe } from '../../support/values';
import type { Branch } from '../../tracking';
import { progressOf, noteReasonOfCall } from './progress';
import { adoptMark } from './handled';
import type { Settings } from '../settings/settings';

/** A library's wrappers, with the reasons that the app gave. */
const originals = new WeakMap<object, { reason: unknown }>();

/** A bug, a cancellation and the answer to another request are each a failure of their own. */
export function canWrap(reason: unknown, response: Response): boolean {
  return !isBug(reason) && !isCancellation(reason) && !isFromOtherRequest(toResponse(reason), response);
}

/** The `includeWrapped` option. A call's own reason needs no option. */
export function wrapsCall({ ignored }: Settings, source: Branch, wrapper: Branch): boolean {
  const progress = progressOf(source.failure());
  const { call } = progress;
  const reason = wrapper.reason();
  if (!call) return false;
  if (isSame(reason, call.reason)) return true;
  if (!call.includesWrapped || !canWrap(reason, call.error.response)) return false;
  // `$exceptionHandler` has thrown it back, as it does to fail a spec.
  if (isLoggedByAngular(reason) && wrapper.failure().wasThrown) return false;
  // A form that closes its dialog with an ignored 'cancel' must not take the call's failure along.
  if (ignored.some((matches) => probe(() => matches(reason)))) return false;

  adoptMark(reason, progress);
  noteReasonOfCall(reason, progress);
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
