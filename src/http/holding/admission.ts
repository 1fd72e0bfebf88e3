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

export interface Admission {
  /** For a call as it begins: a test of whether the user has asked for it. */
  askingTestFor(call: Call): () => boolean;
  /** For a call that is not held, and would otherwise fail for good in an outage. */
  takes(entry: Entry, error: HttpError): boolean;
  /** Tells an entry of a failure, and whether the server must not get the call again after that. */
  judge(entry: Entry, error: HttpError): void;
}

export function createAdmission(
  { log, sinceStart }: Runtime,
  { hold, holdIf, resendIf, silentIf }: InterceptorOptions,
  held: HeldCalls,
  reads: Reads,
): Admission {
  /** The URL that is sent is what the interceptors have made of the caller's. */
  function covers(callersUrl: unknown, sentUrl: unknown): boolean {
    if (typeof hold === 'object') return [callersUrl, sentUrl].some((url) => String(url).search(hold) >= 0);
    return originOf(sentUrl) === originOf(window.location.href);
  }

  return {
    askingTestFor(call) {
      // A remote logger's call may well follow a click.
      if (isStartedByReport(call.context) || (isRead(call.method) && reads.isPoll(call))) return () => false;
      // A click may take long, as with `confirm()`.
      const isSure = isChange(call.method) || !!call.press?.name || sinceStart() <= ASKING_TIME;
      return () => isSure || call.beginning.followsAction();
    },
    takes(entry, error) {
      const { config } = error.response;
      const { isRead, pause } = entry.state;
      if ((isRead && pause) || !covers(entry.resending.loop.original.url, config.url)) return false;
      // Even beyond the limit, since its failure would end all those before it.
      if (held.aheadOf(entry)) return true;
      if (held.isFull()) return false;

      // A request interceptor may have set these.
      const { hold: stated, silent, background } = { ...entry.call.options, ...config.guard };
      if (stated !== undefined) return stated;
      // A login that is held would hold up the user's next try.
      if (entry.resending.isUrgent()) return false;
      if (silent || background || log.callSafely(silentIf, error)) return false;
      return entry.isUsers() && (!holdIf || !!log.callSafely(holdIf, error));
    },
    judge(entry, error) {
      const isSafe =
        // An interceptor may have changed its method.
        (isIdempotent(entry.call.method) && isIdempotent(error.method)) ||
        entry.resending.allowsRetry(error) ||
        log.callSafely(resendIf, error);
      entry.apply({ type: 'failed', status: error.status, isUnsafe: !isSafe });
    },
  };
}
