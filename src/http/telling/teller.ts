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
import type { Telling, Troubles } from './troubles';

export class Teller {
  /** The runs of `onUnhandled` that `collapseWithin` still covers, by what the user saw. */
  private readonly recentRuns = new Map<string, Telling>();

  constructor(
    private readonly $injector: auto.IInjectorService,
    private readonly options: InterceptorOptions,
    private readonly page: Page | undefined,
    private readonly troubles: Troubles | undefined,
  ) {}

  /** What the four steps need in order to tell the user of this failure, or to find that there is no need. */
  prepare(error: HttpError, isAskedFor: boolean): Pick<FailedCall, 'defaultHandler' | 'isShown'> {
    const { onUnhandled, remindAfter = 0 } = this.options;
    const trouble = this.troubles?.noteFailure(error);
    const isOnPage = this.page?.watchFor(error);

    const isShown = (): boolean => {
      if (!isOnPage?.()) return false;
      trouble?.noteTold(this.now(true));
      return true;
    };

    const defaultHandler = (_reason: unknown, event: UnhandledEvent): unknown => {
      const repeated = isAskedFor ? undefined : trouble?.toldWithin(remindAfter);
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
        const telling = this.now(wasTaken);
        if (this.options.collapseWithin) this.recentRuns.set(looksOf(error), telling);
        trouble?.noteTold(telling);
      }
    };

    return {
      isShown: isOnPage && isShown,
      defaultHandler: onUnhandled || (isOnPage && trouble) ? defaultHandler : undefined,
    };
  }

  private recentRunFor(error: HttpError): Telling | undefined {
    const { recentRuns, options } = this;
    const { collapseWithin = 0 } = options;
    recentRuns.forEach((run, looks) => run.elapsed() >= collapseWithin && recentRuns.delete(looks));
    return recentRuns.get(looksOf(error));
  }

  private now(wasTaken: boolean): Telling {
    return { elapsed: startStopwatch(this.$injector), wasTaken };
  }
}

function looksOf({ kind, status, message }: HttpError): string {
  return [kind, status, message].join(' ');
}
