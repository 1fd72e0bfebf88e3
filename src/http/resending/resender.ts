// Gives each call its place among the writes, its reasons to wait, and with those the loop.
import type { HttpError } from '../../api/errors';
import type { GivenUp } from '../../policy/decisions';
import type { Runtime } from '../../policy/runtime';
import { isRead } from '../../support/methods';
import { mayYetSucceed } from '../call/attempt';
import type { Call } from '../call/call';
import type { Clock } from '../call/clock';
import type { RetryOptions } from '../options';
import { createLoop, type ReasonToWait, type ResendLoop, type Rules, type Sending } from './loop';
import type { Reauthentication } from './reauthentication';
import { recordOf } from './record';
import { planRetries, type RetryPlan, rulesOut, waitingToRetry } from './retry';
import { createWriteOrder, Turn } from './turn';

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

export interface Resender {
  send(call: Call, addRules?: (resending: Resending) => Rules): Sending;
  noteEnd(call: Call): void;
  /** Ends the calls that wait. One that has reached the server may still succeed. */
  stop(): void;
}

export function createResender(
  runtime: Runtime,
  clock: Clock,
  retry: RetryOptions | undefined,
  reauthentication: Reauthentication | undefined,
): Resender {
  const order = createWriteOrder(clock);
  const waiting = new Set<ResendLoop>();
  /** The writes that are under way, until one comes that could be sent again. Many apps never need an order. */
  let unordered: Set<Call> | undefined = new Set();

  function takeTurn(call: Call, needsOrder: boolean): Turn | undefined {
    if (unordered && !needsOrder) return void unordered.add(call);
    const earlierCalls = unordered;
    unordered = undefined;
    earlierCalls?.forEach((earlier) => takeTurn(earlier, true));

    const repeated = call.repeats?.followerOf(Turn);
    const record = call.repeats ? repeated?.record : recordOf(call);
    const turn = record && new Turn(order, call.place, record, repeated?.isUndone);
    if (turn) call.addFollower(turn);
    return turn;
  }

  function resendingOf(call: Call, turn: Turn | undefined, plan: RetryPlan | undefined): Resending {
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
    return {
      loop: createLoop(runtime, call, waiting),
      rules,
      turn,
      blocker,
      isUrgent,
      allowsRetry,
      beginAnew,
    };
  }

  return {
    send(call, addRules) {
      const plan = planRetries(call.method, retry, call.options.retry);
      const canBeResent = !!(plan || addRules || reauthentication?.mayRenewFor(call));
      const turn = isRead(call.method) ? undefined : takeTurn(call, canBeResent);
      if (!canBeResent) {
        const first = call.send(call.config);
        return { first, last: first };
      }
      const resending = resendingOf(call, turn, plan);
      return resending.loop.start(addRules?.(resending) ?? resending.rules);
    },
    noteEnd: (call) => unordered?.delete(call),
    stop() {
      reauthentication?.forgetRun();
      waiting.forEach((loop) => mayYetSucceed(loop.call.attempt) || loop.giveUp('stopped'));
    },
  };
}

/** Whether an interceptor of the app's must not send this call again either. */
export function refusesToRepeat(call: Call): boolean {
  // Where the module sends nothing again, the order of writes is the app's own affair.
  const why = call.gate?.obstacle() ?? obstacleFor(call, undefined);
  call.giveUp(call.givenUp ?? why);
  return call.hasEnded || !!call.givenUp;
}

function obstacleFor(call: Call, turn: Turn | undefined): GivenUp | undefined {
  if (call.isStopped()) return 'stopped';
  return turn?.isOutdated() ? 'outdated' : undefined;
}
