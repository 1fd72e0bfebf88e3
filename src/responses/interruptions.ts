// Before 1.6.6 a timeout, an abort and a dropped connection look alike, and until 1.6.10 the first two do.
import type { IHttpResponse } from 'angular';
import { type Browser, isTimerPromise } from '../internals';
import { type Callback, extend, isThenable, noop } from '../support/values';

export type Interruption = 'timeout' | 'abort';

/** Keyed by the request's headers: the one part of the config that the backend is given. */
const interruptions = new WeakMap<object, Interruption | undefined>();

export function interruptionOf(response: IHttpResponse<unknown>): Interruption | undefined {
  return interruptions.get(response.config.headers!);
}

/** What it means when this promise, given as `timeout`, resolves. */
export function interruptionBy(timeout: object): Interruption {
  return isTimerPromise(timeout) ? 'timeout' : 'abort';
}

/** Watches each request's `timeout` from just ahead of the backend, to know if that is what ended it. */
export function decorateBackend($delegate: Callback, $browser: Browser): Callback {
  return extend(function (this: unknown, ...args: unknown[]) {
    const [, , , done, headers, timeout] = args;
    let interruption: Interruption | undefined;
    let timer: unknown;

    if (isThenable(timeout)) timeout.then(() => (interruption = interruptionBy(timeout)), noop);
    else if ((timeout as number) > 0)
      timer = $browser.defer(() => (interruption = 'timeout'), timeout as number);

    args[3] = (...answer: unknown[]) => {
      $browser.defer.cancel(timer);
      if (interruption) interruptions.set(Object(headers) as object, interruption);
      return (done as Callback)(...answer);
    };
    return $delegate.apply(this, args);
  }, $delegate);
}
