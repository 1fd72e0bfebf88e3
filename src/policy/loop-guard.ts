// Work that a report starts is marked for a while. If its failure were reported in turn, reporting could loop.
import type { auto } from 'angular';
import { startStopwatch } from '../angular/timers';
import { includes, isString } from '../support/values';
import { type Context, inContext, type Mark, resumed } from '../tracking';

/** Work that begins later than this many milliseconds after the report is guarded like any other. */
const MARK_TIME = 1000;

/** When this many reports have each led to the next, it is a slow loop, and the mark no longer ends. */
const ROUND_LIMIT = 10;

const USER_EVENTS = ['click', 'submit', 'keydown', 'keyup', 'keypress', 'touchend'];

/** The code that started the work: a report's handlers, one of the two loggers, or an `onStatus` handler. */
export type Starter = 'report' | '$exceptionHandler' | '$log' | object;

interface Start {
  readonly elapsed: () => number;
  readonly userEvent: Event | undefined;
  readonly isLastRound: boolean;
}

class ReportMark implements Mark {
  constructor(
    readonly start: Start,
    /** Empty once the mark has ended. It then serves only to count rounds. */
    readonly starters: readonly Starter[],
    /** Shared by all the reports that follow from one, so that a loop that forks ends too. */
    readonly loop: { rounds: number },
  ) {}

  resume(): ReportMark {
    const { start, starters, loop } = this;
    const userEvent = currentUserEvent();
    // What waits for a click, such as "Try again", is no loop.
    if (userEvent && userEvent !== start.userEvent) return new ReportMark(start, [], { rounds: 0 });
    const endsNow = starters.length > 0 && !start.isLastRound && start.elapsed() > MARK_TIME;
    return endsNow ? new ReportMark(start, [], loop) : this;
  }
}

/** Runs the starter's code. `cause` is the context of the work that led to it. */
export function startWork<Result>(
  $injector: auto.IInjectorService,
  starter: Starter,
  cause: Context,
  work: () => Result,
): Result {
  return inContext(withStarter($injector, starter, cause), work);
}

export function withStarter($injector: auto.IInjectorService, starter: Starter, cause: Context): Context {
  const earlier = markIn(cause);
  const starters = earlier?.starters ?? [];
  const loop = earlier?.loop ?? { rounds: 0 };
  if (!starters.length) loop.rounds++;

  const start = {
    elapsed: startStopwatch($injector),
    userEvent: currentUserEvent(),
    isLastRound: loop.rounds >= ROUND_LIMIT,
  };
  const otherMarks = (cause ?? []).filter((mark) => mark !== earlier);
  return [...otherMarks, new ReportMark(start, [...starters, starter], loop)];
}

export function isStartedBy(starter: Starter, context: Context): boolean {
  return includes(markIn(context)?.starters ?? [], starter);
}

/** An `onStatus` handler alone does not count: the page that it leads to is guarded at once. */
export function isStartedByReport(context: Context): boolean {
  return !!markIn(context)?.starters.some(isString);
}

/**
 * The context in which to report a failure. A chain that a report began may have waited, as for a dialog,
 * before it began the work that failed. What counts is when that work began.
 */
export function contextOfReport(chain: Context, failedWork: Context): Context {
  const mark = markIn(chain);
  return mark && mark.start === markIn(failedWork)?.start ? failedWork : resumed(chain);
}

function markIn(context: Context): ReportMark | undefined {
  return context?.filter((mark) => mark instanceof ReportMark)[0];
}

function currentUserEvent(): Event | undefined {
  const { event } = window;
  return event && includes(USER_EVENTS, event.type) ? event : undefined;
}
