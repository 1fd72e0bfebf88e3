// What the policy remembers about each failure.
import type { Failure } from '../tracking';
import type { DefaultHandler } from './default-handlers';

/** What the HTTP interceptor has to say about the failure of a call. */
export interface FailedCall {
  /** It was silent or aborted, or `onStatus` has run. */
  readonly isDealtWith: boolean;
  /** Comes after every `ifUnhandled` handler. */
  readonly defaultHandler: DefaultHandler | undefined;
}

interface FailureRecord {
  /** It has got past step 1. */
  isReported?: boolean;
  /** It went to `$exceptionHandler` when it was thrown. */
  isLogged?: boolean;
  call?: FailedCall;
}

const records = new WeakMap<Failure, Readonly<FailureRecord>>();
const NOTHING_KNOWN: FailureRecord = {};

export function recordOf(failure: Failure): Readonly<FailureRecord> {
  return records.get(failure) ?? NOTHING_KNOWN;
}

export function remember(failure: Failure, facts: FailureRecord): void {
  records.set(failure, { ...recordOf(failure), ...facts });
}

export function mergeRecords(newer: Failure, older: Failure): void {
  const facts = records.get(newer);
  if (facts) remember(older, facts);
}
