// Whether a failed call that has come as far as `onUnhandled` is news to the user. It reads clocks and sets
// no timer, so that it leaves no task pending.
import type { auto } from 'angular';
import { startStopwatch } from '../../angular/timers';
import type { HttpError } from '../../api/errors';
import type { UnhandledEvent } from '../../api/rejections';
import type { FailedCall } from '../../policy/failed-call';
import { isRethrow } from '../../policy/steps';
import type { InterceptorOptions } from '../options';
import type { Page } from '../page/page';
import type { Outages } from './outages';
import type { Repeats } from './repeats';
import type { Told } from './told';

export class Toasts {
  /** The runs of `onUnhandled` that `collapseWithin` still covers, by what the user saw. */
  private readonly recentRuns = new Map<string, Told>();

  constructor(
    private readonly $injector: auto.IInjectorService,
    private readonly options: InterceptorOptions,
    private readonly page: Page | undefined,
    private readonly repeats: Repeats | undefined,
    private readonly outages: Outages | undefined,
  ) {}

  /** What the four steps need in order to tell the user of this failure, or to find that there is no need. */
  prepare(error: HttpError, isAskedFor: boolean): Pick<FailedCall, 'defaultHandler' | 'isShown'> {
    const { onUnhandled, remindAfter = 0 } = this.options;
    const repeat = this.repeats?.noteFailure(error);
    const outage = this.outages?.metBy(error);
    const noteTold = (told: Told): void => {
      if (repeat) repeat.told = told;
      if (!outage) return;
      outage.told = told;
      this.outages?.noteTold(outage);
    };
    const isOnPage = this.page?.watchFor(error);

    const isShown = (): boolean => {
      if (!isOnPage?.()) return false;
      noteTold(this.now(true));
      return true;
    };

    const defaultHandler = (_reason: unknown, event: UnhandledEvent): unknown => {
      const repeated = isAskedFor
        ? undefined
        : [repeat?.told, outage?.told].filter((told) => told && told.elapsed() < remindAfter)[0];
      const earlier = repeated ?? this.recentRunFor(error);
      // A handler that shows a toast and then rethrows wants one toast, and every failure in the log.
      if (earlier?.wasTaken) return undefined;
      if (earlier || !onUnhandled) throw error;

      let wasTaken = false;
      this.page?.expectToast(error);
      try {
        const result = onUnhandled(error, event);
        wasTaken = !isRethrow(result, event.reason);
        return result;
      } finally {
        const told = this.now(wasTaken);
        if (this.options.collapseWithin) this.recentRuns.set(looksOf(error), told);
        noteTold(told);
      }
    };

    return {
      isShown: isOnPage && isShown,
      defaultHandler: onUnhandled || (isOnPage && this.outages) ? defaultHandler : undefined,
    };
  }

  private recentRunFor(error: HttpError): Told | undefined {
    const { recentRuns, options } = this;
    const { collapseWithin = 0 } = options;
    recentRuns.forEach((run, looks) => run.elapsed() >= collapseWithin && recentRuns.delete(looks));
    return recentRuns.get(looksOf(error));
  }

  private now(wasTaken: boolean): Told {
    return { elapsed: startStopwatch(this.$injector), wasTaken };
  }
}

function looksOf({ kind, status, message }: HttpError): string {
  return [kind, status, message].join(' ');
}
