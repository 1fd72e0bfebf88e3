// Runs `onUnhandled`, and knows when a failure is no news to the user. It reads clocks and sets no timer, so
// that it leaves no task pending.
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import type { UnhandledEvent } from '../../api/rejections';
import { type Response, summarizeResponse } from '../../errors/response';
import type { Collapse } from '../../policy/decisions';
import { emit } from '../../policy/events';
import type { FailedCall } from '../../policy/failures/failed-call';
import { isRethrow } from '../../policy/reporting/telling';
import type { Runtime } from '../../policy/runtime';
import { isRead } from '../../support/methods';
import { recall } from '../../support/recall';
import type { Call } from '../call/call';
import { methodAndUrlOf } from '../call/target';
import type { InterceptorOptions } from '../options';
import type { Page } from '../page/page';
import { standingFor, type Standings } from '../page/standing';
import { latestAction } from '../user/user-actions';
import type { EarlierMessage, Series } from './earlier-message';
import { createLookalikes, type Lookalike } from './lookalikes';
import type { Outage, Outages } from './outages';

type Telling = Pick<
  FailedCall,
  'defaultHandler' | 'collapse' | 'noteCollapsed' | 'findMessage' | 'noteShown'
>;

/** What the user has been told of a call that goes on failing. */
interface FailingCall {
  /** By kind and status. */
  readonly series: Record<string, Series | undefined>;
  readonly standings: Standings;
}

export interface Toasts {
  noteSuccess(call: Call, response: Response): void;
  /** The user hears of a held call, and so of the outage. */
  noteHeld(call: Call, error: HttpError, outage: Outage): void;
  /** What the policy needs in order to tell the user of this failure, or to find that there is no need. */
  prepare(call: Call, error: HttpError): Telling;
}

export function createToasts(
  runtime: Runtime,
  { onUnhandled, collapseWithin = 0, remindAfter = 0 }: InterceptorOptions,
  page: Page | undefined,
  outages: Outages | undefined,
): Toasts {
  /** By method and URL. A success ends them. */
  const failingCalls = new Map<string, FailingCall>();
  const lookalikes = createLookalikes(collapseWithin);
  let hasLastRethrown = false;

  function recallCall({ response }: HttpError): FailingCall {
    return recall(failingCalls, methodAndUrlOf(response), { series: {}, standings: new Map() });
  }

  function recentOf(series: Series | undefined): EarlierMessage | undefined {
    return series?.told && series.told.elapsed() < remindAfter ? series.told : undefined;
  }

  function collapseBy(rule: Collapse['rule'], told: EarlierMessage | undefined): Collapse | undefined {
    return told && { rule, earlier: told.summary, goesOn: told.wasRethrown ?? hasLastRethrown };
  }

  function toldNow({ beginning }: Call, { response }: HttpError): EarlierMessage {
    return {
      summary: summarizeResponse(response),
      elapsed: startStopwatch(runtime.$injector),
      action: latestAction(),
      actionOfCall: beginning.action(),
    };
  }

  function prepare(call: Call, error: HttpError): Telling {
    const { beginning } = call;
    // A request interceptor may have set the option.
    const isBackground = call.options.background || error.response.config.guard?.background;
    const isUsersWrite = !isBackground && !isRead(error.method);
    const repeats = remindAfter
      ? (recallCall(error).series[`${error.kind} ${error.status}`] ??= {})
      : undefined;
    const outage = outages?.metBy(error);

    function asRepeat(): Collapse | undefined {
      const told = recentOf(repeats);
      // A write is the user's own work. It is never hidden behind a poll, or behind what an earlier action has led to.
      if (isUsersWrite) {
        const isSameAction = told?.action === latestAction() && told?.actionOfCall === beginning.action();
        return isSameAction ? collapseBy('repeat', told) : undefined;
      }
      if (beginning.followsAction() && !isBackground) return undefined;
      return collapseBy('repeat', told) ?? collapseBy('outage', recentOf(outage));
    }

    function findLookalike(): Lookalike | undefined {
      const lookalike = lookalikes.find(call, error);
      const isOlderThanAction = lookalike?.told.action?.gesture !== latestAction()?.gesture;
      return isUsersWrite && isOlderThanAction ? undefined : lookalike;
    }

    /** A message that may have been taken down covers these few seconds, and not the repeats. */
    function noteCovered(): void {
      const { told, mayBeGone } = findLookalike() ?? {};
      if (told && !mayBeGone)
        noteTold({ ...told, actionOfCall: beginning.action() }, told.outage?.endedBy === undefined);
    }

    function noteTold(told: EarlierMessage, coversOutage: boolean): void {
      if (repeats) repeats.told = told;
      if (outage && coversOutage) outages?.noteTold(outage, told);
    }

    function toast(event: UnhandledEvent): unknown {
      const run = (): unknown => onUnhandled?.(error, event);
      let wasRethrown = true;
      emit(runtime, { type: 'toasting', error });
      try {
        const result = page ? page.runToast(error, run) : run();
        wasRethrown = isRethrow(result, event.reason);
        return result;
      } finally {
        // A handler that shows a toast and then rethrows wants one toast, and every failure in the log.
        const told = { ...toldNow(call, error), wasRethrown, outage };
        hasLastRethrown = wasRethrown;
        lookalikes.noteToast(call, error, told);
        noteTold(told, true);
      }
    }

    return {
      defaultHandler: onUnhandled && ((_reason, event) => toast(event)),
      collapse: () => asRepeat() ?? collapseBy('collapseWithin', findLookalike()?.told),
      noteCollapsed: ({ rule }) => rule === 'collapseWithin' && noteCovered(),
      findMessage: page?.watchFor(
        error,
        standingFor(recallCall(error).standings, call, error),
        () => !!asRepeat(),
      ),
      noteShown: () => noteTold(toldNow(call, error), true),
    };
  }

  return {
    noteSuccess(call, response) {
      if (failingCalls.size) failingCalls.delete(methodAndUrlOf(response));
      lookalikes.noteSuccess(call, response);
    },
    noteHeld: (call, error, outage) => outages?.noteTold(outage, toldNow(call, error)),
    prepare,
  };
}
