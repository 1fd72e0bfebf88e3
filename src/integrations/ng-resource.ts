import { type Callback, extend, isFunction, isObject, isThenable, keysOf, noop } from '../support/values';

/**
 * `$resource` calls an action's error callback and then rejects all the same. From 1.6 it catches that
 * rejection itself; this does the same on earlier versions, so that the callback counts as handling.
 */
export function decorateResource($resource: Callback): Callback {
  return extend(returningGuardedClass($resource), $resource);
}

function returningGuardedClass(createClass: Callback): Callback {
  return function (...args) {
    const Resource = createClass.apply(this, args);
    if (!isObject(Resource)) return Resource;
    keysOf(Resource).forEach((name) => {
      const member = Resource[name];
      if (isFunction(member))
        Resource[name] = name === 'bind' ? returningGuardedClass(member) : guardAction(member);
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
        promiseOf(result)?.then(undefined, noop);
        return onError(response);
      };
    }
    const result = action.apply(this, args);
    return result;
  };
}

/** An action gives a resource when it is called on the class, and a promise when on an instance. */
function promiseOf(result: unknown): PromiseLike<unknown> | undefined {
  const promise = (isObject(result) && result.$promise) || result;
  return isThenable(promise) ? promise : undefined;
}
