// To `$q`, a native `await` is a catch. If its function does not catch either, the reason comes out elsewhere.
import { isObject } from '../../support/values';
import type { Catch } from '../../tracking';
import type { Reporter } from '../reporting/reporter';

/** The catch to which `$q` last gave a reason, and the reporter of its injector. */
export interface Exit {
  readonly caught: Catch;
  readonly reporter: Reporter;
}

const exits = new WeakMap<object, Exit>();

export function noteExit(caught: Catch, reporter: Reporter): void {
  const reason = caught.source.reason();
  if (isObject(reason) && caught.kind) exits.set(reason, { caught, reporter });
}

export function exitOf(reason: unknown): Exit | undefined {
  return isObject(reason) ? exits.get(reason) : undefined;
}
