// What is true of the code that is running. Injectors share it, as they share the call stack.
import { watchClosely } from '../angular/promise-state';
import type { Catch, Handler } from './handler';

/** Says why a piece of work was started. It follows the work through `$q` callbacks and `$timeout`. */
export interface Mark {
  /** What becomes of the mark when the work goes on after a wait. */
  resume(): Mark;
}

/** The marks on a piece of work. Most work has none. */
export type Context = readonly Mark[] | undefined;

let context: Context;
let handler: Handler | undefined;

export function currentContext(): Context {
  return context;
}

/** The rejection handler that is running, if one is. */
export function runningHandler(): Handler | undefined {
  return handler;
}

/** The same, for the other layers. */
export const runningCatch: () => Catch | undefined = runningHandler;

export function resumed(earlier: Context): Context {
  return earlier?.map((mark) => mark.resume());
}

export function inContext<Result>(inner: Context, work: () => Result): Result {
  return runCallback(inner, handler, work, undefined);
}

export function runCallback<Value, Result>(
  innerContext: Context,
  innerHandler: Handler | undefined,
  callback: (value: Value) => Result,
  value: Value,
): Result {
  const outerContext = context;
  const outerHandler = handler;
  enter(innerContext, innerHandler);
  try {
    return callback(value);
  } finally {
    enter(outerContext, outerHandler);
  }
}

function enter(nextContext: Context, nextHandler: Handler | undefined): void {
  context = nextContext;
  handler = nextHandler;
  watchClosely(!!(context || handler));
}
