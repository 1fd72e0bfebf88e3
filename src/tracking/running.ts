// What is true of the code that is running. Injectors share it, as they share the call stack.
import { watchClosely } from '../angular/promise-state';
import type { Catch } from './catch';
import type { Context } from './context';

let context: Context;
let running: Catch | undefined;

export function currentContext(): Context {
  return context;
}

/** For code that a rejection callback calls. The callback itself gets its catch from `withCatch`. */
export function runningCatch(): Catch | undefined {
  return running;
}

/** Makes a rejection callback that is given its own catch. There is none if `$q` has been replaced. */
export function withCatch<Result>(
  callback: (reason: unknown, caught: Catch | undefined) => Result,
): (reason: unknown) => Result {
  return (reason) => callback(reason, running);
}

export function inContext<Result>(inner: Context, work: () => Result): Result {
  return runCallback(inner, running, work, undefined);
}

export function runCallback<Value, Result>(
  innerContext: Context,
  innerCatch: Catch | undefined,
  callback: (value: Value) => Result,
  value: Value,
): Result {
  const outerContext = context;
  const outerCatch = running;
  enter(innerContext, innerCatch);
  try {
    return callback(value);
  } finally {
    enter(outerContext, outerCatch);
  }
}

function enter(nextContext: Context, nextCatch: Catch | undefined): void {
  context = nextContext;
  running = nextCatch;
  watchClosely(!!(context || running));
}
