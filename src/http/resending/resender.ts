// Gives each call its place among the writes, its reasons to wait, and with those the loop.
import type { IPromise } from 'angular';
import type { HttpError } from '../../api/errors';
import type { GivenUp } from '../../policy/decisions';
import type { Runtime } from '../../policy/runtime';
import { isRead } from '../../support/methods';
import type { Call } from '../call/call';
import type { Clock } from '../call/clock';
import type { RetryOptions } from '../options';
import { type ReasonToWait, ResendLoop, type Rules } from './loop';
import type { Reauthentication } from './reauthentication';
import { recordOf } from './record';
import { planRetries, type RetryPlan, rulesOut, waitingToRetry } from './retry';
import { Turn, WriteOrder } from './turn';

/** The promises of a call's first and last attempts. There is no first if the call begins with a wait. */
export interface Sending {
  readonly first?: IPromise<unknown>;
  readonly last: IPromise<unknown>;
}

/** How one call is sent again, for a part that has further rules. */
export interface Resending {
  readonly loop: ResendLoop;
  readonly rules: Rules;
  readonly turn: Turn | undefined;
  /** The write that it has to wait for. */
  readonly blocker: () => Turn | undefined;
  /** Whether a renewal may be waiting for it. */
  readonly isUrgent: () => boolean;
  readonly allowsRetry: (error: HttpError) => boolean;
  /** Gives it all its retries, and its renewal, once more. */
  readonly beginAnew: () => void;
}

export class Resender {
  private readonly order: WriteOrder;
  private readonly waiting = new Set<ResendLoop>();
  /** The writes that are under way, until one comes that could be sent again. Many apps never need an order. */
  private unordered: Set<Call> | undefined = new Set();

  constructor(
    private readonly runtime: Runtime,
    clock: Clock,
    private readonly retry: RetryOptions | undefined,
    private readonly reauthentication: Reauthentication | undefined,
  ) {
    this.order = new WriteOrder(clock);
  }

  send(call: Call, addRules?: (resending: Resending) => Rules): Sending {
    const plan = planRetries(call.method, this.retry, call.options.retry);
    const canBeResent = !!(plan || addRules || this.reauthentication?.mayRenewFor(call));
    const turn = isRead(call.method) ? undefined : this.takeTurn(call, canBeResent);
    if (!canBeResent) {
      const first = call.send(call.config);
      return { first, last: first };
    }

    const loop = new ResendLoop(this.runtime, call, this.waiting, (loop) => {
      const resending = this.resendingOf(loop, turn, plan);
      return addRules?.(resending) ?? resending.rules;
    });
    return { first: loop.start(), last: loop.promise };
  }

  noteEnd(call: Call): void {
    this.unordered?.delete(call);
  }

  /** Whether an interceptor of the app's must not send this call again either. */
  refusesToRepeat(call: Call): boolean {
    // Where the module sends nothing again, the order of writes is the app's own affair.
    const why = call.followerOf(ResendLoop)?.rules.obstacle() ?? obstacleFor(call, undefined);
    call.giveUp(call.givenUp ?? why);
    return call.hasEnded || !!call.givenUp;
  }

  /** Ends the calls that wait. One that has reached the server may still succeed. */
  stop(): void {
    this.reauthentication?.forgetRun();
    this.waiting.forEach((loop) => {
      const { wasSent, stage } = loop.call.attempt;
      if (!wasSent || stage === 'resting') loop.giveUp('stopped');
    });
  }

  private resendingOf(loop: ResendLoop, turn: Turn | undefined, plan: RetryPlan | undefined): Resending {
    const { runtime, reauthentication } = this;
    const { call } = loop;
    const isUrgent = (): boolean => !!reauthentication?.mayBeWaitingFor(call);
    const blocker = (): Turn | undefined => turn?.blocker(isUrgent());
    let toRenew: ReasonToWait | undefined, toRetry: ReasonToWait | undefined;
    function beginAnew(): void {
      toRenew = reauthentication?.waitingToRenew(call);
      toRetry = plan && waitingToRetry(runtime, plan);
    }
    beginAnew();

    const rules: Rules = {
      obstacle: () => obstacleFor(call, turn),
      // A reason that is no response is neither retried nor a cause for a renewal.
      waitAfter: (failure) => (failure.isReplaced ? undefined : (toRenew?.(failure) ?? toRetry?.(failure))),
      waitBefore() {
        const other = blocker();
        return other && { why: 'turn', begin: (onOver) => other.watch(() => onOver(true)) };
      },
    };
    const allowsRetry = (error: HttpError): boolean => !!plan && !rulesOut(plan, error, runtime.log);
    return { loop, rules, turn, blocker, isUrgent, allowsRetry, beginAnew };
  }

  private takeTurn(call: Call, needsOrder: boolean): Turn | undefined {
    const { unordered } = this;
    if (unordered && !needsOrder) return void unordered.add(call);
    this.unordered = undefined;
    unordered?.forEach((earlier) => this.takeTurn(earlier, true));

    const repeated = call.repeats?.followerOf(Turn);
    const record = call.repeats ? repeated?.record : recordOf(call);
    const turn = record && new Turn(this.order, call.place, record, repeated?.isUndone);
    if (turn) call.addFollower(turn);
    return turn;
  }
}

function obstacleFor(call: Call, turn: Turn | undefined): GivenUp | undefined {
  if (call.isStopped()) return 'stopped';
  return turn?.isOutdated() ? 'outdated' : undefined;
}
