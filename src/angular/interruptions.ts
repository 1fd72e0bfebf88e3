// Tells a timeout from an abort and from a dropped connection, where `$httpBackend` does not.
import type { auto, IHttpResponse } from 'angular';
import { wrapFunction } from '../support/patching';
import { isFunction, isObject, isThenable, noop } from '../support/values';
import { isTimerPromise, startQuietTimer } from './timers';

export type Interruption = 'timeout' | 'abort';

/** Keyed by the request's headers: the one part of the config that the backend is given. */
const interruptions = new WeakMap<object, Interruption>();

export function noteInterruption(requestHeaders: unknown, interruption: Interruption): void {
  if (isObject(requestHeaders)) interruptions.set(requestHeaders, interruption);
}

/** What cut short a request that got no answer, if anything did. */
export function interruptionOf({ config, xhrStatus }: IHttpResponse<unknown>): Interruption | undefined {
  const { method, timeout, headers } = config;
  const noted = headers && interruptions.get(headers);
  if (noted) return noted;
  // A script that fails to load gives a 404, so only its timeout can leave a JSONP request without a status.
  if (method === 'JSONP' && timeout) return isObject(timeout) ? interruptionBy(timeout) : 'timeout';
  return xhrStatus === 'timeout' || xhrStatus === 'abort' ? xhrStatus : undefined;
}

/** What it means when this promise, given as `timeout`, resolves. */
export function interruptionBy(timeout: object): Interruption {
  return isTimerPromise(timeout) ? 'timeout' : 'abort';
}

/** Watches each request's `timeout` from just ahead of the backend, to know if that is what ended it. */
export function decorateBackend($httpBackend: unknown, $injector: auto.IInjectorService): unknown {
  return wrapFunction($httpBackend, (args) => {
    const [, , , done, headers, timeout] = args;
    let interruption: Interruption | undefined;
    let cancelTimer = noop;

    if (isThenable(timeout)) timeout.then(() => (interruption = interruptionBy(timeout)), noop);
    else if (Number(timeout) > 0)
      cancelTimer = startQuietTimer($injector, () => (interruption = 'timeout'), Number(timeout));

    args[3] = (...answer: unknown[]) => {
      cancelTimer();
      // Others may get hold of the XHR and abort it, as an upload library does. Its event is then under way.
      const type = window.event?.type;
      if (type === 'abort' || type === 'timeout') interruption ??= type;
      if (interruption) noteInterruption(headers, interruption);
      return isFunction(done) ? done(...answer) : undefined;
    };
  });
}
