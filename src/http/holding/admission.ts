// What is held.
import type { HttpError } from '../../api/errors';
import { isStartedByReport } from '../../policy/logging/loop-guard';
import type { Runtime } from '../../policy/runtime';
import { isChange, isIdempotent, isRead } from '../../support/methods';
import { originOf } from '../../support/urls';
import type { Call } from '../call/call';
import type { InterceptorOptions } from '../options';
import { ASKING_TIME } from '../user/user-actions';
import type { Entry } from './entry';
import type { HeldCalls } from './held-calls';
import type { Reads } from './reads';

export class Admission {
  /** `sinceStart` gives the milliseconds for which the app has run. */
  constructor(
    private readonly runtime: Runtime,
    private readonly options: Pick<InterceptorOptions, 'hold' | 'holdIf' | 'resendIf' | 'silentIf'>,
    private readonly held: HeldCalls,
    private readonly reads: Reads,
    private readonly sinceStart: () => number,
  ) {}

  /** For a call as it begins: a test of whether the user has asked for it. */
  askingTestFor(call: Call): () => boolean {
    // A remote logger's call may well follow a click.
    if (isStartedByReport(call.context) || (isRead(call.method) && this.reads.isPoll(call)))
      return () => false;
    // A click may take long, as with `confirm()`.
    const isSure = isChange(call.method) || !!call.press?.name || this.sinceStart() <= ASKING_TIME;
    return () => isSure || call.beginning.followsAction();
  }

  /** For a call that is not held, and would otherwise fail for good in an outage. */
  takes(entry: Entry, error: HttpError): boolean {
    const { held, options } = this;
    const { log } = this.runtime;
    const { config } = error.response;
    const { isRead, pause } = entry.state;
    if ((isRead && pause) || !this.covers([entry.resending.loop.original.url, config.url])) return false;
    // Even beyond the limit, since its failure would end all those before it.
    if (held.aheadOf(entry)) return true;
    if (held.isFull()) return false;

    // A request interceptor may have set these.
    const { hold: stated, silent, background } = { ...entry.call.options, ...config.guard };
    if (stated !== undefined) return stated;
    // A login that is held would hold up the user's next try.
    if (entry.resending.isUrgent()) return false;
    if (silent || background || log.callSafely(options.silentIf, error)) return false;
    return entry.isUsers() && (!options.holdIf || !!log.callSafely(options.holdIf, error));
  }

  /** Whether the server must not get it again after this failure. An interceptor may have changed its method. */
  isUnsafe({ call, resending }: Entry, error: HttpError): boolean {
    if (isIdempotent(call.method) && isIdempotent(error.method)) return false;
    return !resending.allowsRetry(error) && !this.runtime.log.callSafely(this.options.resendIf, error);
  }

  /** `urls` are the caller's, and the one that the interceptors have made of it. */
  private covers(urls: [unknown, unknown]): boolean {
    const { hold } = this.options;
    if (typeof hold === 'object') return urls.some((url) => String(url).search(hold) >= 0);
    return originOf(urls[1]) === originOf(window.location.href);
  }
}
