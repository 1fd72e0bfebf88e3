// Work that a report starts is labelled for a while. If its failure were reported in turn, reporting could loop.
import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';
import { includes, isString } from '../../support/values';
import { type Context, inContext, type Label, resumed } from '../../tracking';

/** Work that begins later than this many milliseconds after the report is guarded like any other. */
const LABEL_TIME = 1000;

/** When this many reports have each led to the next, it is a slow loop, and the label no longer ends. */
const ROUND_LIMIT = 10;

const USER_EVENTS = ['click', 'submit', 'keydown', 'keyup', 'keypress', 'touchend'];

/** The code that can start such work: a report's handlers, a logger, `onFailure`, or an `onStatus` handler. */
export type Handler = 'report' | 'onFailure' | '$exceptionHandler' | '$log' | object;

interface Start {
  readonly elapsed: () => number;
  readonly userEvent: Event | undefined;
  readonly isLastRound: boolean;
}

class ReportLabel implements Label {
  constructor(
    readonly start: Start,
    /** Empty once the label has ended. It then serves only to count rounds. */
    readonly startedBy: readonly Handler[],
    /** Shared by all the reports that follow from one, so that a loop that forks ends too. */
    readonly loop: { rounds: number },
  ) {}

  resume(): ReportLabel {
    const { start, startedBy, loop } = this;
    const userEvent = currentUserEvent();
    // What waits for a click, such as "Try again", is no loop.
    if (userEvent && userEvent !== start.userEvent) return new ReportLabel(start, [], { rounds: 0 });
    const endsNow = startedBy.length > 0 && !start.isLastRound && start.elapsed() > LABEL_TIME;
    return endsNow ? new ReportLabel(start, [], loop) : this;
  }
}

/** Runs the handler's code. `cause` is the context of the work that led to it. */
export function startWork<Result>(
  $injector: auto.IInjectorService,
  handler: Handler,
  cause: Context,
  work: () => Result,
): Result {
  return inContext(withLabel($injector, handler, cause), work);
}

export function withLabel($injector: auto.IInjectorService, handler: Handler, cause: Context): Context {
  const earlier = labelIn(cause);
  const startedBy = earlier?.startedBy ?? [];
  const loop = earlier?.loop ?? { rounds: 0 };
  if (!startedBy.length) loop.rounds++;

  const start = {
    elapsed: startStopwatch($injector),
    userEvent: currentUserEvent(),
    isLastRound: loop.rounds >= ROUND_LIMIT,
  };
  const otherLabels = (cause ?? []).filter((label) => label !== earlier);
  return otherLabels.concat(new ReportLabel(start, startedBy.concat(handler), loop));
}

export function isStartedBy(handler: Handler, context: Context): boolean {
  return includes(labelIn(context)?.startedBy ?? [], handler);
}

/** An `onStatus` handler alone does not count: the page that it leads to is guarded at once. */
export function isStartedByReport(context: Context): boolean {
  return !!labelIn(context)?.startedBy.some(isString);
}

/**
 * The context in which to report a failure. A chain that a report began may have waited, as for a dialog,
 * before it began the work that failed. What counts is when that work began.
 */
export function contextOfReport(chain: Context, failedWork: Context): Context {
  const label = labelIn(chain);
  return label && label.start === labelIn(failedWork)?.start ? failedWork : resumed(chain);
}

function labelIn(context: Context): ReportLabel | undefined {
  return context?.filter((label) => label instanceof ReportLabel)[0];
}

function currentUserEvent(): Event | undefined {
  const { event } = window;
  return event && includes(USER_EVENTS, event.type) ? event : undefined;
}
