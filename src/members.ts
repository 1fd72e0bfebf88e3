// What the module adds to `$q` and to its promises.
import type { IPromise } from 'angular';
import type { CancelSource } from './api/flow';
import { fcall, tryCall } from './calls/fcall';
import { promisify } from './calls/promisify';
import { CancelledError } from './errors/cancelled-error';
import { HttpError, toHttpError } from './errors/http-error';
import { TimeoutError } from './errors/timeout-error';
import { UnhandledRejectionError } from './errors/unhandled-rejection-error';
import { allSettled } from './flow/all-settled';
import { cancel } from './flow/cancel';
import { cancelOn } from './flow/cancel-on';
import { delay } from './flow/delay';
import { latest } from './flow/latest';
import { lazy } from './flow/lazy';
import { poll } from './flow/poll';
import { queue } from './flow/queue';
import { retry } from './flow/retry';
import { timeout } from './flow/timeout';
import { httpInterceptor, stopResending } from './http/http-interceptor';
import { rejectionMembers, rejectionPromiseMembers } from './policy/rejection-members';
import type { Runtime } from './policy/runtime';
import type { Members } from './support/patching';
import { keysOf } from './support/values';

/** Each takes the runtime, and then the app's arguments. */
const HELPERS: Record<string, (runtime: Runtime, ...args: never[]) => unknown> = {
  allSettled,
  cancel,
  delay,
  fcall,
  httpInterceptor,
  latest,
  lazy,
  poll,
  promisify,
  queue,
  retry,
  stopResending,
  try: tryCall,
};

export function serviceMembers(runtime: Runtime): Members {
  const members: Members = {
    CancelledError,
    HttpError,
    TimeoutError,
    UnhandledRejectionError,
    toHttpError,
    ...rejectionMembers(runtime),
  };
  keysOf(HELPERS).forEach((name) => (members[name] = HELPERS[name].bind(undefined, runtime)));
  return members;
}

export function promiseMembers(runtime: Runtime): Members {
  return {
    ...rejectionPromiseMembers(runtime),
    cancelOn(this: IPromise<unknown>, source: CancelSource) {
      return cancelOn(runtime, this, source);
    },
    timeout(this: IPromise<unknown>, milliseconds: number) {
      return timeout(runtime, this, milliseconds);
    },
  };
}
