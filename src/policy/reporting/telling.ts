// Tells the app of a failure: its default handler, or else the listeners, and then the log.
import { isLoggedByAngular } from '../../angular/own-reports';
import type { UnhandledEvent } from '../../api/rejections';
import { toError } from '../../errors/reasons';
import { UNHANDLED } from '../../errors/unhandled-rejection-error';
import { isError, isSame } from '../../support/values';
import { failedBranchOf, silence } from '../../tracking';
import type { Collapse, Decision, Taker } from '../decisions';
import type { DefaultHandler } from '../failures/failed-call';
import type { Runtime } from '../runtime';
import { announce } from './listeners';
import type { Report } from './reports';

export function canTellAnyone({ settings, unhandledListeners }: Runtime, report: Report): boolean {
  // A failure that the page shows still begins an outage, for `onReconnect`.
  const isHeard = defaultHandlerOf(report) ?? report.call?.findMessage;
  return settings.logUnhandled || unhandledListeners.size > 0 || !!isHeard;
}

export function collapseOf({ defaultHandler, call }: Report): Collapse | undefined {
  return defaultHandler ? undefined : call?.collapse();
}

export function tellApp(runtime: Runtime, report: Report, collapse: Collapse | undefined): Decision {
  if (collapse) report.call?.noteCollapsed(collapse);
  if (collapse && !collapse.goesOn) return { why: 'collapsed', collapse };
  return { why: runHandlers(runtime, report, collapse ? undefined : defaultHandlerOf(report)), collapse };
}

function runHandlers(runtime: Runtime, report: Report, defaultHandler: DefaultHandler | undefined): Taker {
  let isLogged = isLoggedAlready(report);
  let isPrevented = false;
  const prevent = (): void => void (isPrevented = true);
  let event = createEvent(report, prevent);

  try {
    if (defaultHandler) {
      runDefaultHandler(runtime, defaultHandler, event);
      return report.defaultHandler ? 'ifUnhandled' : 'onUnhandled';
    }
  } catch (thrown) {
    if (!isSame(thrown, report.reason) && thrown !== event.error) {
      event = createEvent({ ...report, reason: thrown, call: undefined }, prevent);
      isLogged = false;
    }
  }

  // Only a listener can prevent the log.
  isPrevented = false;
  announce(runtime.unhandledListeners, event, runtime.log);
  if (isPrevented) return 'listener';
  if (isLogged) return 'logged';
  if (!runtime.settings.logUnhandled) return 'unheard';

  // The app's own error is never changed, so its origin goes in the cause.
  const { error, reason, origin } = event;
  runtime.log.write(error, origin && error === reason ? `${UNHANDLED}\n${origin}` : UNHANDLED);
  return 'logged';
}

/** The error that stands for a failure in a log. */
export function errorOf({ reason, call }: Report): Error {
  // A wrapper such as `response.data` says less than the call's own error, and may hold secrets.
  return call?.includesWrapped && !isError(reason) ? call.error : toError(reason);
}

function isLoggedAlready({ progress, reason, failure }: Report): boolean {
  // An error that `$exceptionHandler` has thrown back, as it does to fail a spec, has reached nobody.
  return progress.isLogged || (isLoggedByAngular(reason) && !failure?.wasThrown);
}

function defaultHandlerOf({ defaultHandler, call }: Report): DefaultHandler | undefined {
  return defaultHandler ?? call?.defaultHandler;
}

function createEvent(report: Report, preventDefault: () => void): UnhandledEvent {
  const { reason, promise, origin, caughtElsewhere, caughtAt } = report;
  const error = errorOf(report);
  if (origin && error !== reason) addOrigin(error, origin);
  const event = { reason, error, promise, origin, caughtElsewhere, preventDefault };
  return caughtAt ? { ...event, caughtAt } : event;
}

/** Throws if the handler does not take the failure. As in a catch, `return $q.reject(reason)` is a rethrow. */
function runDefaultHandler({ log }: Runtime, handler: DefaultHandler, event: UnhandledEvent): void {
  const { reason } = event;
  const result = handler(reason, event);
  if (isRethrow(result, reason)) {
    silence(result);
    throw reason;
  }
  log.watchAsyncResult(result);
}

export function isRethrow(result: unknown, reason: unknown): boolean {
  const rejection = failedBranchOf(result);
  return !!rejection && isSame(rejection.reason(), reason);
}

function addOrigin(error: Error, origin: string): void {
  const { stack = '' } = error;
  if (stack.indexOf(origin) < 0) error.stack = `${stack}\n${origin}`;
}
