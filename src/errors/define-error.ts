import { defineOwn } from '../support/values';

/** TypeScript's library for ES5 lacks this, but every browser with `WeakMap` has it. */
declare const Object: ObjectConstructor & { setPrototypeOf(object: Error, prototype: unknown): Error };

/**
 * Makes a class whose instances are real errors, which a `class` compiled to ES5 cannot do.
 * `initialize` sets the fields, and returns the message.
 */
export function defineError<Instance extends Error, Args extends unknown[]>(
  name: Instance['name'],
  initialize: (error: Instance, ...args: Args) => string,
): new (...args: Args) => Instance {
  function GuardError(this: object, first: unknown, second: unknown, third: unknown): Error {
    const error = new Error();
    // V8 heads the frames with a plain "Error"; other engines give only the frames.
    const frames = (error.stack || '').replace(/^Error\n/, '');
    Object.setPrototypeOf(error, Object.getPrototypeOf(this));
    defineOwn(
      error,
      'message',
      (initialize as (...args: unknown[]) => string)(error, first, second, third),
      true,
    );
    error.stack = `${String(error)}\n${frames}`;
    return error;
  }
  const prototype = (GuardError.prototype = Object.create(Error.prototype) as object);
  defineOwn(prototype, 'constructor', GuardError, true);
  defineOwn(prototype, 'name', name, true);
  return GuardError as never;
}
