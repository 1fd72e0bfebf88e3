import type { IPromise, IQService } from 'angular';
import type { CancelSource } from './api/flow';
import { fcall, tryCall } from './calls/fcall';
import { promisify } from './calls/promisify';
import { CancelledError } from './errors/cancelled-error';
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
import { httpInterceptor } from './http/interceptor';
import { canObserve } from './internals';
import { rejectionMembers, rejectionPromiseMembers } from './rejections/members';
import { track } from './rejections/tracker';
import { HttpError, toHttpError } from './responses/http-error';
import type { Runtime } from './runtime';
import { addMembers, type Members } from './support/members';
import { type Callback, extend, keysOf } from './support/values';

/** Each takes the runtime, and then the app's arguments. */
const HELPERS: Members = {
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
  try: tryCall,
};

export function installOnQ($q: IQService, runtime: Runtime): IQService {
  if (runtime.$q === $q) return $q;
  runtime.$q = $q;
  const members: Members = { CancelledError, HttpError, TimeoutError, UnhandledRejectionError, toHttpError };
  keysOf(HELPERS).forEach((name) => (members[name] = (HELPERS[name] as Callback).bind($q, runtime)));
  addMembers($q, extend(members, rejectionMembers(runtime)));
  return installOnPromises($q, runtime);
}

/** Tracks the promises that this service makes, if they are AngularJS's own, and gives them our methods. */
export function installOnPromises(service: IQService, runtime: Runtime): IQService {
  const { promise } = service.defer();
  const prototype = Object.getPrototypeOf(promise) as IPromise<unknown>;
  if (canObserve(promise)) track(runtime, prototype, service === runtime.$q);

  // A library whose promises are plain objects has nowhere safe to put methods.
  if (prototype === Object.prototype) return service;
  addMembers(
    prototype,
    extend(rejectionPromiseMembers(runtime, runtime.$q), {
      cancelOn(this: IPromise<unknown>, source: CancelSource) {
        return cancelOn(runtime, this, source);
      },
      timeout(this: IPromise<unknown>, milliseconds: number) {
        return timeout(runtime, this, milliseconds);
      },
    }),
  );
  return service;
}
