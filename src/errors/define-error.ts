import { defineHidden, prototypeOf } from '../support/values';

/** TypeScript's library for ES5 lacks `setPrototypeOf`, but every browser with `WeakMap` has it. */
declare const Object: ObjectConstructor & {
  setPrototypeOf<Instance extends Error>(error: Error, prototype: unknown): Instance;
};

export interface ErrorClass<Instance, Args extends unknown[]> {
  new (...args: Args): Instance;
  readonly prototype: Instance;
}

/**
 * Makes a class whose instances are real errors, which a `class` compiled to ES5 cannot do.
 * `initialize` sets the fields, and returns the message.
 */
export function defineError<Instance extends Error, Args extends unknown[]>(
  name: Instance['name'],
  initialize: (this: Instance, ...args: Args) => string,
): ErrorClass<Instance, Args> {
  function GuardError(this: object, ...args: Args): Instance {
    const plain = new Error();
    const { stack } = plain;
    const error = Object.setPrototypeOf<Instance>(plain, prototypeOf(this));
    defineHidden(error, 'message', initialize.apply(error, args));
    setStack(error, stack);
    return error;
  }
  const prototype = Object.create(Error.prototype) as object;
  defineHidden(prototype, 'constructor', GuardError);
  defineHidden(prototype, 'name', name);
  GuardError.prototype = prototype;
  // TypeScript does not know that a plain function can be called with new.
  return GuardError as unknown as ErrorClass<Instance, Args>;
}

/** A real error, which a console prints as one, with the members of another. */
export function inheritFrom(error: Error): Error {
  return Object.setPrototypeOf(new Error(), error);
}

/** Gives an error the frames of another stack, under its own heading. */
export function setStack(error: Error, stack = ''): void {
  // V8 heads the frames with a plain "Error"; other engines give only the frames.
  const frames = stack.replace(/^Error(\n|$)/, '');
  // In Firefox, an assignment would make it enumerable.
  defineHidden(error, 'stack', `${String(error)}\n${frames}`);
}
