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
export class Log {
  /** What `$exceptionHandler` threw, until it can be passed on without cutting other work short. */
  private held: { thrown: unknown } | undefined = undefined;
  private isHolding = false;

  constructor(private readonly $injector: auto.IInjectorService) {}

  /** What `$exceptionHandler` throws comes out at the end of the digest. */
  write(reason: unknown, cause?: string): void {
    this.writeAsIs(toError(reason), cause);
  }

  /** The same, for a value that is safe to log and need not be an error. */
  writeAsIs(value: unknown, cause?: string): void {
    try {
      this.writeOrThrow(value, cause);
    } catch (thrown) {
      if (this.held) return;
      this.held = { thrown };
      afterDigest(this.$injector.get('$rootScope'), () => this.throwHeld());
    }
  }

  writeOrThrow(value: unknown, cause?: string): void {
    const { $injector } = this;
    const context = currentContext();
    if (isStartedBy('$exceptionHandler', context) || isStartedBy('$log', context))
      return this.writeToConsole(value, context);
    const $exceptionHandler = $injector.get<Callback>('$exceptionHandler');
    startWork($injector, '$exceptionHandler', context, () =>
      this.namingTheCall(value, () => (cause ? $exceptionHandler(value, cause) : $exceptionHandler(value))),
    );
  }

  /** Bypasses the logger that started the failed work, since that may be the very thing that failed. */
  writeToConsole(value: unknown, context: Context): void {
    const { $injector } = this;
    if (isStartedBy('$log', context)) console.error(forConsole(value));
    else startWork($injector, '$log', context, () => $injector.get('$log').error(forConsole(value)));
  }

  /** Calls one of the app's functions, if it has given one. A throw is logged, and gives `undefined`. */
  callSafely<Value>(callback: ((value: Value) => unknown) | undefined, value: Value): unknown {
    try {
      return callback?.(value);
    } catch (thrown) {
      this.write(thrown);
    }
  }

  /** No label can follow an `async` handler, but the promise that it returned tells if it fails. */
  watchAsyncResult(result: unknown): void {
    if (!isThenable(result) || isTracked(result)) return;
    const context = currentContext();
    result.then(undefined, (reason) => this.writeToConsole(toError(reason), context));
  }

  /** For work that runs a digest of its own, in which AngularJS would log a throw a second time. */
  holdThrowsDuring(work: () => void): void {
    const wasHolding = this.isHolding;
    this.isHolding = true;
    try {
      work();
    } finally {
      this.isHolding = wasHolding;
    }
    this.throwHeld();
  }

  /** `$exceptionHandler` gets the error itself. If it hands that to `$log`, the console names the call too. */
  private namingTheCall(value: unknown, work: () => unknown): unknown {
    const printed = forConsole(value);
    const $log =
      printed === value ? undefined : probe(() => this.$injector.get<Properties>('$log' as string));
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

  private throwHeld(): void {
    const { held } = this;
    if (!held || this.isHolding) return;
    this.held = undefined;
    throw held.thrown;
  }
}
