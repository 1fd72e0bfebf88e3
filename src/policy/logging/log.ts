import type { auto } from 'angular';
import { afterDigest } from '../../angular/digest';
import { forConsole } from '../../errors/console-error';
import { toError } from '../../errors/reasons';
import {
  type Callback,
  extend,
  isFunction,
  isThenable,
  probe,
  type Properties,
  withProperties,
} from '../../support/values';
import { type Context, currentContext, isTracked } from '../../tracking';
import { isStartedBy, startWork } from './loop-guard';

/** The way to `$exceptionHandler`, which may throw, as it does under ngMock. */
export interface Log {
  /** What `$exceptionHandler` throws comes out at the end of the digest. */
  write(reason: unknown, cause?: string): void;
  /** The same, for a value that is safe to log and need not be an error. */
  writeAsIs(value: unknown, cause?: string): void;
  writeOrThrow(value: unknown, cause?: string): void;
  /** Bypasses the logger that started the failed work, since that may be the very thing that failed. */
  writeToConsole(value: unknown, context: Context): void;
  /** Calls one of the app's functions, if it has given one. A throw is logged, and gives `undefined`. */
  callSafely<Value>(callback: ((value: Value) => unknown) | undefined, value: Value): unknown;
  /** No label can follow an `async` handler, but the promise that it returned tells if it fails. */
  watchAsyncResult(result: unknown): void;
  /** For work that runs a digest of its own, in which AngularJS would log a throw a second time. */
  holdThrowsDuring(work: () => void): void;
}

export function createLog($injector: auto.IInjectorService): Log {
  /** What `$exceptionHandler` threw, until it can be passed on without cutting other work short. */
  let held: { thrown: unknown } | undefined;
  let isHolding = false;

  function write(reason: unknown, cause?: string): void {
    writeAsIs(toError(reason), cause);
  }

  function writeAsIs(value: unknown, cause?: string): void {
    try {
      writeOrThrow(value, cause);
    } catch (thrown) {
      if (held) return;
      held = { thrown };
      afterDigest($injector.get('$rootScope'), throwHeld);
    }
  }

  function writeOrThrow(value: unknown, cause?: string): void {
    const context = currentContext();
    if (isStartedBy('$exceptionHandler', context) || isStartedBy('$log', context))
      return writeToConsole(value, context);
    const $exceptionHandler = $injector.get<Callback>('$exceptionHandler');
    startWork($injector, '$exceptionHandler', context, () =>
      namingTheCall(value, () => (cause ? $exceptionHandler(value, cause) : $exceptionHandler(value))),
    );
  }

  function writeToConsole(value: unknown, context: Context): void {
    if (isStartedBy('$log', context)) console.error(forConsole(value));
    else startWork($injector, '$log', context, () => $injector.get('$log').error(forConsole(value)));
  }

  /** `$exceptionHandler` gets the error itself. If it hands that to `$log`, the console names the call too. */
  function namingTheCall(value: unknown, work: () => unknown): unknown {
    const printed = forConsole(value);
    const $log = printed === value ? undefined : probe(() => $injector.get<Properties>('$log' as string));
    const print = $log?.error;
    if (!$log || !isFunction(print)) return work();
    const error: Callback = (...args) =>
      print.apply(
        $log,
        args.map((each) => (each === value ? printed : each)),
      );
    // ngMock keeps its record on the function.
    return withProperties($log, { error: extend(error, print) }, work);
  }

  function throwHeld(): void {
    if (!held || isHolding) return;
    const { thrown } = held;
    held = undefined;
    throw thrown;
  }

  return {
    write,
    writeAsIs,
    writeOrThrow,
    writeToConsole,
    callSafely(callback, value) {
      try {
        return callback?.(value);
      } catch (thrown) {
        write(thrown);
      }
    },
    watchAsyncResult(result) {
      if (!isThenable(result) || isTracked(result)) return;
      const context = currentContext();
      result.then(undefined, (reason) => writeToConsole(toError(reason), context));
    },
    holdThrowsDuring(work) {
      const wasHolding = isHolding;
      isHolding = true;
      try {
        work();
      } finally {
        isHolding = wasHolding;
      }
      throwHeld();
    },
  };
}
