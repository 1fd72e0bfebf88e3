import type { IPromise } from 'angular';
import { type Callback, extend, isFunction, keysOf, noop } from '../support/values';

type ResourceClass = Record<string, Callback>;

/**
 * `$resource` calls an action's error callback and then rejects all the same. From 1.6 it catches that
 * rejection itself; this does the same on earlier versions, so that the callback counts as handling.
 */
export function decorateResource($delegate: Callback): Callback {
  return extend(returningGuardedClass($delegate), $delegate);
}

function returningGuardedClass(createClass: Callback): Callback {
  return function (...args) {
    const Resource = createClass.apply(this, args) as ResourceClass;
    keysOf(Resource).forEach((name) => {
      Resource[name] = (name === 'bind' ? returningGuardedClass : guardAction)(Resource[name]);
    });
    return Resource;
  };
}

function guardAction(action: Callback): Callback {
  return function (...args) {
    // The error callback is the fourth argument, or else the second function.
    const onError = isFunction(args[3]) ? args[3] : args.filter(isFunction)[1];
    if (onError) {
      args[args.lastIndexOf(onError)] = (response: unknown) => {
        promise.then(undefined, noop);
        return onError(response);
      };
    }
    const result = action.apply(this, args) as IPromise<unknown> & { $promise?: IPromise<unknown> };
    const promise = result.$promise || result;
    return result;
  };
}
