import type { Runtime } from '../../policy/runtime';
import type { Call } from './call';
import { isCachedTemplate } from './templates';

/** The calls that are under way, for `onPendingChange`. */
export interface Pending {
  add(call: Call): void;
  remove(call: Call): void;
}

export function createPending(
  { $injector, log }: Runtime,
  onPendingChange?: (count: number) => unknown,
): Pending {
  const calls = new Set<Call>();
  return {
    add(call) {
      if (!onPendingChange || call.options.background || isCachedTemplate($injector, call.config)) return;
      if (calls.has(call)) return;
      calls.add(call);
      log.callSafely(onPendingChange, calls.size);
    },
    remove(call) {
      if (onPendingChange && calls.delete(call)) log.callSafely(onPendingChange, calls.size);
    },
  };
}
