// Makes the parts that the options ask for, and gives each what it needs.
import type { IPromise, IRequestConfig } from 'angular';
import type { Runtime } from '../policy/runtime';
import { nextMoment, withCatch } from '../tracking';
import { attemptOf } from './call/attempt';
import { Call, type CallTools, type Send } from './call/call';
import type { CallSite } from './call/call-site';
import { Digests } from './call/digests';
import { Outcomes } from './call/outcome';
import { Pending } from './call/pending';
import { shareMembers } from './call/promise-members';
import { createBackEdge } from './edge-interceptors';
import { BROWSER } from './holding/browser';
import { Holding } from './holding/holding';
import type { InterceptorOptions } from './options';
import { Page } from './page/page';
import { type Interceptor, register } from './registry';
import { Reauthentication } from './resending/reauthentication';
import { Resender, type Sending } from './resending/resender';
import { Outages } from './telling/outages';
import { Toasts } from './telling/toasts';
import { userActions } from './telling/user-actions';

/** `sinceStart` gives the milliseconds for which the app has run. */
export function startInterceptor(
  runtime: Runtime,
  options: InterceptorOptions,
  sinceStart: () => number,
): Interceptor {
  const { $injector, log } = runtime;
  const { shownIn, remindAfter, onReconnect, reauthenticate, readBody } = options;

  const page = shownIn ? new Page($injector, shownIn) : undefined;
  const outages =
    remindAfter || onReconnect
      ? new Outages(() => log.callSafely(() => onReconnect?.(), undefined))
      : undefined;
  const toasts = new Toasts(runtime, options, page, outages);
  const pending = new Pending(runtime, options.onPendingChange);
  const reauthentication =
    reauthenticate && new Reauthentication(runtime, reauthenticate, options.reauthenticateIf);
  const holding = options.hold
    ? new Holding({ runtime, options, browser: BROWSER, pending, toasts, sinceStart })
    : undefined;
  const resender = new Resender(runtime, { retry: options.retry, reauthentication, holding });
  const outcomes = new Outcomes(runtime, options, toasts, reauthentication);
  const tools: CallTools = {
    runtime,
    includeWrapped: !!options.includeWrapped,
    readBody: readBody && ((body, response) => log.callSafely(() => readBody(body, response), undefined)),
    digests: new Digests($injector),
    stoppedAt: 0,
  };
  if (remindAfter || options.collapseWithin || holding) userActions.watch($injector);

  function makeCall(send: Send, config: IRequestConfig, site: CallSite): IPromise<unknown> {
    const call = new Call(tools, send, config, site);
    // The app's interceptor gets back the failure that it began with.
    if (call.repeats && resender.refusesToRepeat(call.repeats))
      return shareMembers(
        undefined,
        runtime.$q.reject(attemptOf(config)?.answer?.response),
        runtime.settings,
      );

    const { first, last } = sendOrEnd(call);
    call.promise = last.then(
      (value) => {
        pending.remove(call);
        return outcomes.succeed(call, value);
      },
      withCatch((reason, caught) => {
        pending.remove(call);
        return outcomes.fail(call, reason, caught);
      }),
    );
    if (!holding?.has(call)) pending.add(call);
    return shareMembers(first, call.promise, runtime.settings);
  }

  /** `$http` throws at a bad config. */
  function sendOrEnd(call: Call): Sending {
    try {
      return resender.send(call);
    } catch (thrown) {
      call.end(false, undefined);
      throw thrown;
    }
  }

  function noteFailedAnswer(headers: unknown): void {
    page?.noteFailure(headers);
    runtime.events.emit({ type: 'answer failed', headers });
  }

  const listeners = [outages, holding].filter((listener) => !!listener);
  const interceptor = {
    options,
    backEdge: createBackEdge(runtime, options.timeout, listeners, noteFailedAnswer),
    replacesReasons: !!(options.mapError || options.includeWrapped),
    makeCall,
    stopResending() {
      tools.stoppedAt = nextMoment();
      resender.stop();
    },
    noteFailedAnswer,
  };
  register(runtime, interceptor);
  return interceptor;
}
