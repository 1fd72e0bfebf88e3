// Runs `onUnhandled`, and knows when a failure is no news to the user. It reads clocks and sets no timer, so
// that it leaves no task pending.
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import type { UnhandledEvent } from '../../api/rejections';
import { type Response, summarizeResponse } from '../../errors/response';
import type { Collapse } from '../../policy/decisions';
import type { FailedCall } from '../../policy/failures/failed-call';
import { isRethrow } from '../../policy/reporting/telling';
import type { Runtime } from '../../policy/runtime';
import type { Call } from '../call/call';
import { isRead } from '../../support/methods';
import type { InterceptorOptions } from '../options';
import type { Page } from '../page/page';
import type { EarlierMessage, Series } from './earlier-message';
import { type Lookalike, Lookalikes } from './lookalikes';
import type { Outage, Outages } from './outages';
import { Repeats } from './repeats';
import { userActions } from '../user/user-actions';

type Telling = Pick<
  FailedCall,
  'defaultHandler' | 'collapse' | 'noteCollapsed' | 'findMessage' | 'noteShown'
>;

interface Failure {
  readonly call: Call;
  readonly error: HttpError;
  readonly isBackground: boolean;
  readonly isUsersWrite: boolean;
  /** The failures of its call, with `remindAfter`. */
  readonly repeats: Series | undefined;
  readonly outage: Outage | undefined;
}

export class Toasts {
  private readonly repeats = new Repeats();
  private readonly lookalikes = new Lookalikes(this.options.collapseWithin ?? 0);
  private hasLastRethrown = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly options: Pick<InterceptorOptions, 'onUnhandled' | 'collapseWithin' | 'remindAfter'>,
    private readonly page: Page | undefined,
    private readonly outages: Outages | undefined,
  ) {}

  noteSuccess(call: Call, response: Response): void {
    this.repeats.noteSuccess(response);
    this.lookalikes.noteSuccess(call, response);
    this.page?.noteSuccess(response);
  }

  /** The user hears of a held call, and so of the outage. */
  noteHeld(call: Call, error: HttpError, outage: Outage): void {
    this.outages?.noteTold(outage, this.now(call, error));
  }

  /** What the policy needs in order to tell the user of this failure, or to find that there is no need. */
  prepare(call: Call, error: HttpError): Telling {
    const { onUnhandled, remindAfter } = this.options;
    // A request interceptor may have set the option.
    const isBackground = !!(call.options.background || error.response.config.guard?.background);
    const failure: Failure = {
      call,
      error,
      isBackground,
      isUsersWrite: !isBackground && !isRead(error.method),
      repeats: remindAfter ? this.repeats.noteFailure(error) : undefined,
      outage: this.outages?.metBy(error),
    };
    return {
      defaultHandler: onUnhandled && ((_reason, event) => this.toast(failure, event)),
      collapse: () =>
        this.asRepeat(failure) ?? this.collapse('collapseWithin', this.lookalikeOf(failure)?.told),
      noteCollapsed: ({ rule }) => rule === 'collapseWithin' && this.noteCovered(failure),
      findMessage: this.page?.watchFor(call, error, () => !!this.asRepeat(failure)),
      noteShown: () => this.noteTold(failure, this.now(call, error)),
    };
  }

  private asRepeat({
    call: { beginning },
    isBackground,
    isUsersWrite,
    repeats,
    outage,
  }: Failure): Collapse | undefined {
    const { remindAfter = 0 } = this.options;
    const recent = (series: Series | undefined): EarlierMessage | undefined =>
      series?.told && series.told.elapsed() < remindAfter ? series.told : undefined;
    const told = recent(repeats);

    // A write is the user's own work. It is never hidden behind a poll, or behind what an earlier action has led to.
    if (isUsersWrite) {
      const isSameAction = told?.action === userActions.action() && told?.actionOfCall === beginning.action();
      return isSameAction ? this.collapse('repeat', told) : undefined;
    }
    if (beginning.followsAction() && !isBackground) return undefined;
    return this.collapse('repeat', told) ?? this.collapse('outage', recent(outage));
  }

  private lookalikeOf({ call, error, isUsersWrite }: Failure): Lookalike | undefined {
    const lookalike = this.lookalikes.find(call, error);
    const isOlderThanAction = lookalike?.told.action?.gesture !== userActions.action()?.gesture;
    return isUsersWrite && isOlderThanAction ? undefined : lookalike;
  }

  /** A message that may have been taken down covers these few seconds, and not the repeats. */
  private noteCovered(failure: Failure): void {
    const { told, mayBeGone } = this.lookalikeOf(failure) ?? {};
    if (!told || mayBeGone) return;
    const outage = told.outage?.endedBy === undefined ? failure.outage : undefined;
    this.noteTold({ ...failure, outage }, { ...told, actionOfCall: failure.call.beginning.action() });
  }

  private collapse(rule: Collapse['rule'], told: EarlierMessage | undefined): Collapse | undefined {
    return told && { rule, earlier: told.summary, goesOn: told.wasRethrown ?? this.hasLastRethrown };
  }

  private toast(failure: Failure, event: UnhandledEvent): unknown {
    const { runtime, options, page } = this;
    const { call, error, outage } = failure;
    const run = (): unknown => options.onUnhandled?.call(undefined, error, event);
    let wasRethrown = true;
    runtime.events.emit({ type: 'toasting', error });
    try {
      const result = page ? page.runToast(error, run) : run();
      wasRethrown = isRethrow(result, event.reason);
      return result;
    } finally {
      // A handler that shows a toast and then rethrows wants one toast, and every failure in the log.
      const told = { ...this.now(call, error), wasRethrown, outage };
      this.hasLastRethrown = wasRethrown;
      this.lookalikes.noteToast(call, error, told);
      this.noteTold(failure, told);
    }
  }

  private noteTold({ repeats, outage }: Failure, told: EarlierMessage): void {
    if (repeats) repeats.told = told;
    if (outage) this.outages?.noteTold(outage, told);
  }

  private now({ beginning }: Call, { response }: HttpError): EarlierMessage {
    return {
      summary: summarizeResponse(response),
      elapsed: startStopwatch(this.runtime.$injector),
      action: userActions.action(),
      actionOfCall: beginning.action(),
    };
  }
}
