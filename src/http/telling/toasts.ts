// Runs `onUnhandled`, and knows when a failure is no news to the user. It reads clocks and sets no timer, so
// that it leaves no task pending.
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import type { UnhandledEvent } from '../../api/rejections';
import { type Response, summarizeResponse } from '../../errors/response';
import type { Collapse } from '../../policy/decisions';
import type { FailedCall } from '../../policy/failures/failed-call';
import type { Runtime } from '../../policy/runtime';
import { isRethrow } from '../../policy/reporting/telling';
import type { Call } from '../call/call';
import { isRead } from '../call/methods';
import type { InterceptorOptions } from '../options';
import type { Page } from '../page/page';
import { Lookalikes } from './lookalikes';
import type { Outages } from './outages';
import { Repeats } from './repeats';
import type { EarlierMessage } from './earlier-message';
import { userActions } from './user-actions';

type Telling = Pick<FailedCall, 'defaultHandler' | 'collapse' | 'findMessage' | 'noteShown'>;

export class Toasts {
  private hasLastRethrown = false;

  private readonly repeats = new Repeats();
  private readonly lookalikes = new Lookalikes(this.options.collapseWithin ?? 0);

  constructor(
    private readonly runtime: Runtime,
    private readonly options: Pick<InterceptorOptions, 'onUnhandled' | 'collapseWithin' | 'remindAfter'>,
    private readonly page: Page | undefined,
    private readonly outages: Outages | undefined,
  ) {}

  noteSuccess(response: Response): void {
    this.repeats.noteSuccess(response);
    this.lookalikes.noteSuccess(response);
    this.page?.noteSuccess(response);
  }

  /** The user hears of a held call, and so of the outage. */
  noteHeld(error: HttpError): void {
    const { outages } = this;
    outages?.noteTold(outages.at(error), { ...this.now(error), actionOfCall: undefined });
  }

  /** What the policy needs in order to tell the user of this failure, or to find that there is no need. */
  prepare(call: Call, error: HttpError): Telling {
    const { options, page, repeats, outages } = this;
    const { onUnhandled, remindAfter = 0 } = options;
    const { beginning } = call;
    // A request interceptor may have set the option.
    const isBackground = !!(call.options.background || error.response.config.guard?.background);
    const isUsersWrite = !isBackground && !isRead(error.method);
    const repeat = remindAfter ? repeats.noteFailure(error) : undefined;
    const outage = outages?.metBy(error);

    function noteTold(told: Omit<EarlierMessage, 'actionOfCall'>): EarlierMessage {
      const whole = { ...told, actionOfCall: beginning.action() };
      if (repeat) repeat.told = whole;
      if (outage) outages?.noteTold(outage, whole);
      return whole;
    }

    const collapseBy = (
      rule: Collapse['rule'],
      told: EarlierMessage | undefined,
      time: number,
    ): Collapse | undefined => {
      // A write is the user's own work, and a message from before their latest action is no answer to it.
      if (!told || told.elapsed() >= time || (isUsersWrite && told.action !== userActions.action()))
        return undefined;
      return { rule, earlier: told.summary, goesOn: told.wasRethrown ?? this.hasLastRethrown };
    };

    function asRepeat(): Collapse | undefined {
      const told = repeat?.told;
      if (isUsersWrite)
        return told?.actionOfCall === beginning.action()
          ? collapseBy('repeat', told, remindAfter)
          : undefined;
      if (beginning.followsAction() && !isBackground) return undefined;
      return collapseBy('repeat', told, remindAfter) ?? collapseBy('outage', outage?.told, remindAfter);
    }

    const asLookalike = (): Collapse | undefined => {
      const told = this.lookalikes.find(call, error);
      const collapse = collapseBy('collapseWithin', told, Infinity);
      if (told && collapse) noteTold(told);
      return collapse;
    };

    return {
      defaultHandler: onUnhandled && ((_reason, event) => this.toast(error, event, noteTold)),
      collapse: () => asRepeat() ?? asLookalike(),
      findMessage: page?.watchFor(call, error, () => !!asRepeat()),
      noteShown: () => noteTold(this.now(error)),
    };
  }

  private toast(
    error: HttpError,
    event: UnhandledEvent,
    noteTold: (told: Omit<EarlierMessage, 'actionOfCall'>) => EarlierMessage,
  ): unknown {
    const { runtime, options, page } = this;
    const run = (): unknown => options.onUnhandled?.call(undefined, error, event);
    let wasRethrown = true;
    runtime.events.emit({ type: 'toasting', error });
    try {
      const result = page ? page.runToast(error, run) : run();
      wasRethrown = isRethrow(result, event.reason);
      return result;
    } finally {
      // A handler that shows a toast and then rethrows wants one toast, and every failure in the log.
      const told = noteTold({ ...this.now(error), wasRethrown });
      this.hasLastRethrown = wasRethrown;
      this.lookalikes.noteToast(error, told);
    }
  }

  private now({ response }: HttpError): Omit<EarlierMessage, 'actionOfCall'> {
    const elapsed = startStopwatch(this.runtime.$injector);
    return { summary: summarizeResponse(response), elapsed, action: userActions.action() };
  }
}
