// The collapseWithin option. It reads a clock and sets no timer, so that it leaves no task pending.
import type { auto } from 'angular';
import { startStopwatch } from '../angular/timers';
import type { HttpError } from '../api/errors';
import type { UnhandledEvent } from '../api/rejections';
import { isRethrow } from '../policy/steps';

type OnUnhandled = (error: HttpError, event: UnhandledEvent) => unknown;

interface Run {
  readonly elapsed: () => number;
  readonly wasTaken: boolean;
}

/** Runs the handler once for failures that look the same to the user. */
export function collapsing(
  $injector: auto.IInjectorService,
  within: number,
  onUnhandled: OnUnhandled,
): OnUnhandled {
  const recentRuns = new Map<string, Run>();

  return (error, event) => {
    recentRuns.forEach((run, key) => run.elapsed() >= within && recentRuns.delete(key));
    const key = [error.kind, error.status, error.message].join(' ');
    const recent = recentRuns.get(key);
    // A handler that shows a toast and then rethrows wants one toast, and every failure in the log.
    if (recent?.wasTaken === false) throw error;
    if (recent) return undefined;

    let wasTaken = false;
    try {
      const result = onUnhandled(error, event);
      wasTaken = !isRethrow(result, event.reason);
      return result;
    } finally {
      recentRuns.set(key, { elapsed: startStopwatch($injector), wasTaken });
    }
  };
}
