// Makes the parts that the options ask for, and gives each what it needs.
import type { IPromise, IRequestConfig } from 'angular';
import { isDigesting } from '../angular/digest';
import { emit } from '../policy/events';
import type { Runtime } from '../policy/runtime';
import { withCatch } from '../tracking';
import { attemptOf } from './call/attempt';
import { Call, type CallTools, type Send } from './call/call';
import type { CallSite } from './call/call-site';
import { createClock } from './call/clock';
import { createPending } from './call/pending';
import { createPlaces } from './call/places';
import { shareMembers } from './call/promise-members';
import { createBackEdge } from './edge-interceptors';
import { createHolding } from './holding/holding';
import type { InterceptorOptions } from './options';
import { createOutcomes } from './outcome';
import { createPage } from './page/page';
import { type Interceptor, register } from './registry';
import type { Sending } from './resending/loop';
import { createReauthentication } from './resending/reauthentication';
import { createResender, refusesToRepeat } from './resending/resender';
import { createOutages, type Outages } from './telling/outages';
import { createToasts } from './telling/toasts';
import { watchUser } from './user/user-actions';

export function startInterceptor(runtime: Runtime, options: InterceptorOptions): Interceptor {
  const { $injector, log } = runtime;
  const { shownIn, remindAfter, onReconnect, reauthenticate, readBody } = options;

  const page = shownIn ? createPage($injector, shownIn) : undefined;
  const clock = createClock($injector);
  const places = createPlaces($injector);
  const outages: Outages | undefined =
    remindAfter || onReconnect || options.hold
      ? createOutages($injector, clock, reconnect, (origin): boolean => !!holding?.hasHead(origin))
      : undefined;
  const toasts = createToasts(runtime, options, page, outages);
  const pending = createPending(runtime, options.onPendingChange);
  const reauthentication =
    reauthenticate && createReauthentication(runtime, reauthenticate, options.reauthenticateIf);
  const holding =
    options.hold && outages
      ? createHolding(runtime, options, clock, outages, pending, toasts, reauthentication)
      : undefined;
  const resender = createResender(runtime, clock, options.retry, reauthentication);
  const outcomes = createOutcomes(runtime, options, toasts, reauthentication);
  const tools: CallTools = {
    runtime,
    includeWrapped: !!options.includeWrapped,
    readBody: readBody && ((body, response) => log.callSafely(() => readBody(body, response), undefined)),
    places,
  };
  if (remindAfter || options.collapseWithin || holding) watchUser($injector);

  function makeCall(send: Send, config: IRequestConfig, site: CallSite): IPromise<unknown> {
    const call = new Call(tools, send, config, site);
    // The app's interceptor gets back the failure that it began with.
    if (call.repeats && refusesToRepeat(call.repeats))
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
      return resender.send(call, mayBeHeld ? holding.rulesFor : undefined);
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
    emit(runtime, { type: 'answer failed', headers });
  }

  const listeners = [outages, holding].filter((listener) => !!listener);
  const interceptor = {
    options,
    backEdge: createBackEdge(runtime, options.timeout, listeners, noteFailedAnswer),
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
