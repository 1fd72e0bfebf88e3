import type { ServiceProvider } from '../angular/providers';
import { startStopwatch } from '../angular/timers';
import { resourceBranchesForCallbacks } from '../angular/versions';
import { type Caller, captureCallSite } from '../http/call/call-site';
import { interceptorOf } from '../http/registry';
import { progressOfCallBehind } from '../policy/failures/progress';
import type { Runtime } from '../policy/runtime';
import { wrapFunction } from '../support/patching';
import {
  type Callback,
  defineHidden,
  extend,
  isFunction,
  isObject,
  isThenable,
  keysOf,
  noop,
  type Properties,
  withProperties,
} from '../support/values';
import {
  asAttachment,
  type Catch,
  currentAttachment,
  makeSideBranch,
  makeValueBranchesSide,
  traceAttachments,
  withCatch,
} from '../tracking';

export interface ResourceProvider extends ServiceProvider {
  defaults?: { actions?: object };
}

export function decorateResource($resource: unknown, runtime: Runtime, provider: ResourceProvider): unknown {
  return wrapFunction($resource, noop, (Resource, [, , actions]) =>
    guardClass(
      Resource,
      runtime,
      extend<Properties, unknown, unknown>({}, provider.defaults?.actions, actions),
    ),
  );
}

function guardClass(Resource: unknown, runtime: Runtime, actions: Properties): unknown {
  if (!isObject(Resource)) return Resource;
  keysOf(Resource).forEach((name) => {
    const method = Resource[name];
    const action = actions[name];
    if (!isFunction(method)) return;
    if (isObject(action)) Resource[name] = extend(guardAction(method, runtime, action), method);
    else if (name === 'bind')
      Resource.bind = (params: unknown) => guardClass(method(params), runtime, actions);
  });
  if (runtime.settings.traceOrigins) {
    traceAttachments(Resource, keysOf(actions));
    traceAttachments(
      Resource.prototype,
      keysOf(actions).map((name) => '$' + name),
    );
  }
  return Resource;
}

function guardAction(method: Callback, runtime: Runtime, action: Properties): Callback {
  return function guardedAction(...args) {
    const ours = interceptorOf(runtime)?.options;
    // $resource reads its action afresh for each call, and copies the keys it does not know to the config.
    const canChangeAction = Object.isExtensible(action);
    // With these options, a caller may get another reason than the response.
    const needsResponse = canChangeAction && !!(ours?.mapError || ours?.includeWrapped);
    const changes: Properties = {};

    if (ours && canChangeAction) {
      // From 1.7 the request starts in a callback, where the app's frames are gone.
      const elapsed = startStopwatch(runtime.$injector);
      const timeLeft = (): number => (Number(action.timeout) || Infinity) - elapsed();
      const caller: Caller = { site: captureCallSite(guardedAction), needsResponse, timeLeft };
      changes.$$qGuardCaller = () => caller;
    }

    // The error callback is the fourth argument, or else the second function.
    const onError = isFunction(args[3]) ? args[3] : args.filter(isFunction)[1];
    const needsCatch = !!onError && !resourceBranchesForCallbacks;
    const attachedAt = currentAttachment();
    if (needsCatch)
      args[args.lastIndexOf(onError)] = withCatch((reason, caught) => {
        const returned = onError(callersReason(reason));
        asAttachment(attachedAt, () => keepCatch(caught, promiseOf(result)));
        return returned;
      });
    // With an interceptor, 1.6 leaves it to us to say whether the error callback has caught the failure.
    if (needsResponse || (needsCatch && ours && canChangeAction))
      changes.interceptor = passingReason(runtime, action);

    const result = withProperties(action, changes, () => method.apply(this, args));
    // From 1.7 the success callback has a branch of its own, on which nobody can catch.
    makeValueBranchesSide(promiseOf(result));
    return result;
  };
}

/** Before 1.7, `$resource` rejects after the error callback all the same, which must not undo that catch. */
function keepCatch(caught: Catch | undefined, promise: PromiseLike<unknown> | undefined): void {
  const hasPassedItOn = caught && !caught.kind;
  if (hasPassedItOn) makeSideBranch(promise);
  else promise?.then(undefined, noop);
}

/** The action's interceptor, made to swap the response for the reason that callers are to get. */
function passingReason({ $q }: Runtime, { interceptor }: Properties): object {
  const own = isObject(interceptor) ? interceptor.responseError : undefined;
  return extend({}, interceptor, {
    responseError: (reason: unknown) =>
      isFunction(own) ? own(callersReason(reason)) : $q.reject(callersReason(reason)),
  });
}

/** `$resource` puts the resource on the reason. It may hold a password, so on ours it is hidden. */
function callersReason(given: unknown): unknown {
  const call = progressOfCallBehind(given)?.call;
  if (!call || call.error.response !== given || call.reason === given) return given;
  const { reason } = call;
  if (isObject(given) && 'resource' in given && isObject(reason) && Object.isExtensible(reason))
    defineHidden(reason, 'resource', given.resource);
  return reason;
}

/** An action gives a resource when it is called on the class, and a promise when on an instance. */
function promiseOf(result: unknown): PromiseLike<unknown> | undefined {
  const promise = (isObject(result) && result.$promise) || result;
  return isThenable(promise) ? promise : undefined;
}
