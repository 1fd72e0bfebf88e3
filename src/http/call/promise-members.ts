import type { IPromise } from 'angular';
import { hasLegacyHttpMethods } from '../../angular/versions';
import type { Response } from '../../errors/response';
import type { Settings } from '../../policy/settings/settings';
import {
  type Callback,
  includes,
  isFunction,
  isObject,
  keysOf,
  type Properties,
  withProperties,
} from '../../support/values';
import { makeSideBranch, traceAttachments } from '../../tracking';

/** Promises from `$http` have these before 1.6. */
const LEGACY_METHODS = ['success', 'error'];

/** Gives a call's promise the members that `$http` or a decorator put on the promise of its first attempt. */
export function shareMembers(
  first: IPromise<unknown> | undefined,
  call: IPromise<unknown>,
  { traceOrigins }: Settings,
): IPromise<unknown> {
  const attempt = first ?? (hasLegacyHttpMethods && legacyStandIn());
  if (!isObject(attempt) || !isObject(call)) return call;
  keysOf(attempt).forEach((name) => {
    const member = attempt[name];
    if (includes(LEGACY_METHODS, name) && isFunction(member)) call[name] = following(member, attempt, call);
    // Keys with an underscore are the state of a library that has replaced $q.
    else if (!(name in call) && name.charAt(0) !== '_') call[name] = member;
  });
  if (traceOrigins) traceAttachments(call, LEGACY_METHODS);
  return call;
}

/** For a call that has made no attempt. `following` gives it its `then`. */
function legacyStandIn(): Properties {
  const spread =
    (callback: Callback) =>
    ({ data, status, headers, config }: Response) =>
      void callback(data, status, headers, config);
  return {
    success(this: IPromise<Response>, callback: Callback) {
      this.then(spread(callback));
    },
    error(this: IPromise<Response>, callback: Callback) {
      this.then(null, spread(callback));
    },
  };
}

/**
 * Makes `.success()` or `.error()` follow the whole call. It stays the method of this version of AngularJS,
 * with its own checks and errors; only the `then` that it calls is ours.
 */
function following(method: Callback, attempt: Properties, call: IPromise<unknown>): Callback {
  return (...args) => {
    const subscribe = call.then.bind(call);
    const then = (onValue?: Callback, onReason?: Callback): unknown => {
      const branch = subscribe(onValue, onReason);
      // Nobody can catch on the branch that .success() makes.
      if (!onReason) makeSideBranch(branch);
      return branch;
    };
    withProperties(attempt, { then }, () => method.apply(attempt, args));
    return call;
  };
}
