import type { Runtime } from '../../policy/runtime';
import type { Call } from './call';
import { isCachedTemplate } from './templates';

/** The calls that are under way, for `onPendingChange`. */
export class Pending {
  private readonly calls = new Set<Call>();

  constructor(
    private readonly runtime: Runtime,
    private readonly onPendingChange: ((count: number) => unknown) | undefined,
  ) {}

  add(call: Call): void {
    const { calls, onPendingChange, runtime } = this;
    if (!onPendingChange || call.options.background || isCachedTemplate(runtime.$injector, call.config))
      return;
    if (calls.has(call)) return;
    calls.add(call);
    runtime.log.callSafely(onPendingChange, calls.size);
  }

  remove(call: Call): void {
    const { calls, onPendingChange, runtime } = this;
    if (onPendingChange && calls.delete(call)) runtime.log.callSafely(onPendingChange, calls.size);
  }
}
