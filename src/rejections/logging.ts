import { afterDigest } from '../internals';
import { inZone, REPORTING } from './ambient';
import type { Policy } from './policy';
import { toError } from './reasons';

/** Gives an error to `$exceptionHandler`. What that throws, as it does under ngMock, comes out of here. */
export function logNow(policy: Policy, reason: unknown, cause?: string): void {
  const $exceptionHandler = policy.$injector.get('$exceptionHandler');
  inZone(REPORTING, () =>
    cause ? $exceptionHandler(toError(reason), cause) : $exceptionHandler(toError(reason)),
  );
}

/** The same, but a throw waits for the end of the digest, where it can cut no other work short. */
export function log(policy: Policy, reason: unknown, cause?: string): void {
  try {
    logNow(policy, reason, cause);
  } catch (thrown) {
    if (policy.escaped) return;
    policy.escaped = { thrown };
    // While a report is under way, the judge rethrows. In its digest, AngularJS would log the error again.
    afterDigest(policy.$rootScope, () => policy.round || rethrowEscaped(policy));
  }
}

export function rethrowEscaped(policy: Policy): void {
  const { escaped } = policy;
  policy.escaped = undefined;
  if (escaped) throw escaped.thrown;
}

/** Bypasses `$exceptionHandler`, which may be the very thing that failed. */
export function logToConsole(policy: Policy, reason: unknown): void {
  policy.$injector.get('$log').error(toError(reason));
}

/** Calls one of the app's functions, if it has given one. A throw is logged, and gives `undefined`. */
export function callSafely<Value>(
  policy: Policy,
  callback: ((value: Value) => unknown) | undefined,
  value: Value,
): unknown {
  try {
    return callback && callback(value);
  } catch (thrown) {
    log(policy, thrown);
  }
}
