import type { auto } from 'angular';
import { afterDigest } from '../angular/digest';
import { toError } from '../errors/reasons';
import { isThenable } from '../support/values';
import { isTracked } from '../tracking';
import { asReport } from './loop-guard';

/** The way to `$exceptionHandler`, which may throw, as it does under ngMock. */
export class Log {
  /** What `$exceptionHandler` threw, until it can be passed on without cutting other work short. */
  private held: { thrown: unknown } | undefined = undefined;
  private isHolding = false;

  constructor(private readonly $injector: auto.IInjectorService) {}

  /** What `$exceptionHandler` throws comes out at the end of the digest. */
  write(reason: unknown, cause?: string): void {
    try {
      this.writeOrThrow(reason, cause);
    } catch (thrown) {
      if (this.held) return;
      this.held = { thrown };
      afterDigest(this.$injector.get('$rootScope'), () => this.throwHeld());
    }
  }

  writeOrThrow(reason: unknown, cause?: string): void {
    const $exceptionHandler = this.$injector.get('$exceptionHandler');
    const error = toError(reason);
    asReport(() => (cause ? $exceptionHandler(error, cause) : $exceptionHandler(error)));
  }

  /** Bypasses `$exceptionHandler`, which may be the very thing that failed. */
  writeToConsole(reason: unknown): void {
    this.$injector.get('$log').error(toError(reason));
  }

  /** Calls one of the app's functions, if it has given one. A throw is logged, and gives `undefined`. */
  callSafely<Value>(callback: ((value: Value) => unknown) | undefined, value: Value): unknown {
    try {
      return callback?.(value);
    } catch (thrown) {
      this.write(thrown);
    }
  }

  /** No mark can follow an `async` handler, but the promise that it returned tells if it fails. */
  watchAsyncResult(result: unknown): void {
    if (isThenable(result) && !isTracked(result))
      result.then(undefined, (reason) => this.writeToConsole(reason));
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

  private throwHeld(): void {
    const { held } = this;
    if (!held || this.isHolding) return;
    this.held = undefined;
    throw held.thrown;
  }
}
