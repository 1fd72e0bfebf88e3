// The four steps that an unhandled failure takes.
import type { UnhandledEvent } from '../api/rejections';
import { isCancellation, toError } from '../errors/reasons';
import { UNHANDLED } from '../errors/unhandled-rejection-error';
import { isSame } from '../support/values';
import { failedBranchOf, silence } from '../tracking';
import type { DefaultHandler } from './default-handlers';
import { callBehind } from './failed-calls';
import { isMarkedHandled } from './handled-marks';
import { asReport } from './loop-guard';
import { recordOf } from './records';
import type { Report } from './reports';
import type { Runtime } from './runtime';

/** Step 1. */
export function isDropped({ settings, log }: Runtime, { reason, failure }: Report): boolean {
  return (
    isCancellation(reason) ||
    isMarkedHandled(reason) ||
    !!callBehind(failure, reason)?.isDealtWith ||
    settings.ignored.some((matches) => log.callSafely(matches, reason))
  );
}

/** Whether steps 2 to 4 have anyone to tell. */
export function hasAudience({ settings, unhandledListeners }: Runtime, report: Report): boolean {
  return settings.logUnhandled || !unhandledListeners.isEmpty() || !!report.defaultHandler;
}

/** Steps 2 to 4, which run the app's code. */
export function tellApp(runtime: Runtime, report: Report): void {
  const { defaultHandler, failure, origin } = report;
  let isLogged = !!failure && !!recordOf(failure).isLogged;
  let isPrevented = false;

  function createEvent(reason: unknown): UnhandledEvent {
    const { promise, caughtElsewhere } = report;
    const error = toError(reason);
    if (origin && error !== reason) addOrigin(error, origin);
    return { reason, error, promise, origin, caughtElsewhere, preventDefault: () => (isPrevented = true) };
  }

  asReport(() => {
    let event = createEvent(report.reason);
    try {
      if (defaultHandler) return runDefaultHandler(runtime, defaultHandler, event);
    } catch (thrown) {
      const isNewReason = !isSame(thrown, report.reason) && thrown !== event.error;
      if (isNewReason) event = createEvent(thrown);
      if (isNewReason) isLogged = false;
    }

    // Only a listener can prevent the log.
    isPrevented = false;
    runtime.unhandledListeners.announce(event);

    if (isPrevented || isLogged || !runtime.settings.logUnhandled) return;
    // The app's own error is never changed, so its origin goes in the cause.
    const isOriginInCause = origin && event.error === event.reason;
    runtime.log.write(event.error, isOriginInCause ? `${UNHANDLED}\n${origin}` : UNHANDLED);
  });
}

/** Throws if the handler does not take the failure. As in a catch, `return $q.reject(reason)` is a rethrow. */
function runDefaultHandler({ log }: Runtime, handler: DefaultHandler, event: UnhandledEvent): void {
  const { reason } = event;
  const result = handler(reason, event);
  const rejection = failedBranchOf(result);
  if (rejection && isSame(rejection.reason(), reason)) {
    silence(result);
    throw reason;
  }
  log.watchAsyncResult(result);
}

function addOrigin(error: Error, origin: string): void {
  const { stack = '' } = error;
  if (stack.indexOf(origin) < 0) error.stack = `${stack}\n${origin}`;
}
