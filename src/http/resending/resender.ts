import type { IPromise } from 'angular';
import { kindOf } from '../../errors/response';
import type { Runtime } from '../../policy/runtime';
import { noop } from '../../support/values';
import type { Call } from '../call/call';
import type { RetryOptions } from '../options';
import { type ReasonToWait, sendUntilDone, type Wait } from './loop';
import type { Reauthentication } from './reauthentication';
import { planRetries, waitingToRetry } from './retry';
import { Writes } from './writes';

/** Gives each call its reasons to wait, and with those the loop. */
export class Resender {
  private readonly writes = new Writes();

  constructor(
    private readonly runtime: Runtime,
    private readonly retry: RetryOptions | undefined,
    private readonly reauthentication: Reauthentication | undefined,
  ) {}

  /** Gives the promises of the call's first and last attempts. */
  send(call: Call): { first: IPromise<unknown>; last: IPromise<unknown> } {
    const { runtime } = this;
    const plan = planRetries(call.config.method, this.retry, call.options.retry);
    const toRetry = plan && waitingToRetry(runtime, plan);
    const unlessOutdated: ReasonToWait | undefined =
      toRetry && ((failure) => (write?.isOutdated ? undefined : toRetry(failure)));
    const reasons = [this.reauthentication?.waitingToRenew(call), unlessOutdated].filter((each) => !!each);
    const turn: Wait = (onOver) => {
      onOver(write?.mayResend() ?? true);
      return noop;
    };

    const first = reasons.length ? undefined : call.send(call.config);
    const sent = first ? { first, last: first } : sendUntilDone(runtime.$q, call, { reasons, turn });
    // Only now, because $http throws at a bad config.
    const write = this.writes.begin(call.config, reasons.length > 0);
    // The server may well have taken a write whose answer is unreadable, or has made an interceptor throw.
    if (write)
      call.followers.push({ callEnded: (_, failure) => write.end(!failure || kindOf(failure) === 'parse') });
    return sent;
  }
}
