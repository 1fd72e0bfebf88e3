// What the policy remembers about each failure.
import type { HttpError } from '../api/errors';
import type { Context, Failure } from '../tracking';
import type { DefaultHandler } from './default-handlers';

/** What the HTTP interceptor has to say about the failure of a call. */
export interface FailedCall {
  readonly error: HttpError;
  /** What its caller gets: the response, unless `mapError` or another interceptor has replaced it. */
  readonly reason: unknown;
  /** The context in which the call began. */
  readonly context: Context;
  /** It was silent or aborted, or `onStatus` has run. */
  readonly isDealtWith: boolean;
  /** It was started by the very `onStatus` handler that it would now set off. */
  readonly closesLoop: boolean;
  /** Whether it matches `reportCaught`, if that option is given. */
  readonly reportsIfCaught: boolean | undefined;
  readonly includesWrapped: boolean;
  /** Comes after every `ifUnhandled` handler. */
  readonly defaultHandler: DefaultHandler | undefined;
}

interface FailureRecord {
  call?: FailedCall;
  /** It has got past step 1. */
  isReported?: boolean;
  /** No branch of it is to be reported any more. */
  isClosed?: boolean;
  /** It went to `$exceptionHandler` when it was thrown. */
  isLogged?: boolean;
  /** The four steps have dropped it on purpose, or told someone. */
  isTaken?: boolean;
}

const records = new WeakMap<Failure, FailureRecord>();
const NOTHING_KNOWN: FailureRecord = {};

export function recordOf(failure: Failure | undefined): Readonly<FailureRecord> {
  return (failure && records.get(failure)) ?? NOTHING_KNOWN;
}

export function remember(failure: Failure | undefined, facts: FailureRecord): void {
  if (failure) records.set(failure, { ...recordOf(failure), ...facts });
}

export function mergeRecords(newer: Failure, older: Failure): void {
  const facts = records.get(newer);
  if (facts) remember(older, facts);
}
