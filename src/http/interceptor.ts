// Makes the parts that the options ask for, and gives each what it needs.
import type { IPromise, IRequestConfig } from 'angular';
import { isDigesting } from '../angular/digest';
import type { Runtime } from '../policy/runtime';
import { withCatch } from '../tracking';
import { attemptOf } from './call/attempt';
import { Call, type CallTools, type Send } from './call/call';
import type { CallSite } from './call/call-site';
import { createClock } from './call/clock';
import { Pending } from './call/pending';
import { Places } from './call/places';
import { shareMembers } from './call/promise-members';
import { createBackEdge } from './edge-interceptors';
import { Holding } from './holding/holding';
import type { InterceptorOptions } from './options';
import { Outcomes } from './outcome';
import { Page } from './page/page';
import { type Interceptor, register } from './registry';
import { Reauthentication } from './resending/reauthentication';
import { Resender, type Sending } from './resending/resender';
import { Outages } from './telling/outages';
import { Toasts } from './telling/toasts';
import { userActions } from './user/user-actions';

/** `sinceStart` gives the milliseconds for which the app has run. */
export function startInterceptor(
  runtime: Runtime,
  options: InterceptorOptions,
  sinceStart: () => number,
): Interceptor {
  const { $injector, log } = runtime;
  const { shownIn, remindAfter, onReconnect, reauthenticate, readBody } = options;

  const page = shownIn ? new Page($injector, shownIn) : undefined;
  const clock = createClock($injector);
  const places = new Places($injector);
  const outages: Outages | undefined =
    remindAfter || onReconnect || options.hold
      ? new Outages($injector, clock, reconnect, (origin): boolean => !!holding?.hasHead(origin))
      : undefined;
  const toasts = new Toasts(runtime, options, page, outages);
  const pending = new Pending(runtime, options.onPendingChange);
  const reauthentication =
    reauthenticate && new Reauthentication(runtime, reauthenticate, options.reauthenticateIf);
  const holding =
    options.hold && outages
      ? new Holding({ runtime, options, clock, outages, pending, toasts, reauthentication, sinceStart })
      : undefined;
  const resender = new Resender(runtime, clock, options.retry, reauthentication);
  const outcomes = new Outcomes(runtime, options, toasts, reauthentication);
  const tools: CallTools = {
    runtime,
    includeWrapped: !!options.includeWrapped,
    readBody: readBody && ((body, response) => log.callSafely(() => readBody(body, response), undefined)),
    places,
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
    const promise = last.then(
      (value) => {
        noteEnd(call);
        return outcomes.succeed(call, value);
      },
      withCatch((reason, caught) => {
        noteEnd(call);
        return outcomes.fail(call, reason, caught);
      }),
    );
    if (!holding?.has(call)) pending.add(call);
    return shareMembers(first, call.notePromise(promise), runtime.settings);
  }

  /** `$http` throws at a bad config. */
  function sendOrEnd(call: Call): Sending {
    try {
      // The calls that a renewal makes are never held.
      const mayBeHeld = holding && !reauthentication?.hasStarted(call);
      return resender.send(call, mayBeHeld ? (resending) => holding.rulesFor(resending) : undefined);
    } catch (thrown) {
      noteEnd(call);
      call.end(false, undefined);
      throw thrown;
    }
  }

  function noteEnd(call: Call): void {
    pending.remove(call);
    resender.noteEnd(call);
  }

  /** The line may catch up after a digest, and the app's handlers run in one. */
  function reconnect(): void {
    const $rootScope = $injector.get('$rootScope');
    const run = (): unknown => log.callSafely(() => onReconnect?.(), undefined);
    if (isDigesting($rootScope)) run();
    else $rootScope.$evalAsync(run);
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
      places.stop();
      holding?.stop();
      resender.stop();
    },
    noteFailedAnswer,
  };
  register(runtime, interceptor);
  return interceptor;
}
