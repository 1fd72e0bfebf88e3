import type { IPromise } from 'angular';
import type { HttpError } from '../../api/errors';
import type { GivenUp } from '../../policy/decisions';
import type { Runtime } from '../../policy/runtime';
import type { Call } from '../call/call';
import type { Holding } from '../holding/holding';
import type { RetryOptions } from '../options';
import { type ReasonToWait, ResendLoop } from './loop';
import type { Reauthentication } from './reauthentication';
import { recordOf } from './record';
import { copyRequest } from './request-copy';
import { planRetries, rulesOut, waitingToRetry } from './retry';
import { Turn } from './turn';
import { WriteOrder } from './write-order';

/** The promises of a call's first and last attempts. There is no first if the call begins with a wait. */
export interface Sending {
  readonly first?: IPromise<unknown>;
  readonly last: IPromise<unknown>;
}

export interface ResenderParts {
  readonly retry: RetryOptions | undefined;
  readonly reauthentication: Reauthentication | undefined;
  readonly holding: Holding | undefined;
}

/** Gives each call its place among the writes, its reasons to wait, and with those the loop. */
export class Resender {
  private readonly order = new WriteOrder();
  /** The calls that have waited, and have not ended. */
  private readonly waiting = new Map<ResendLoop, Call>();

  constructor(
    private readonly runtime: Runtime,
    private readonly parts: ResenderParts,
  ) {}

  send(call: Call): Sending {
    const { runtime, waiting } = this;
    const { retry, reauthentication, holding } = this.parts;
    const turn = this.takeTurn(call);
    const plan = planRetries(call.method, retry, call.options.retry);
    const toRenew = reauthentication?.waitingToRenew(call);
    holding?.noteCall(call);
    const mayBeHeld = holding?.mayHold(call, turn);
    if (!plan && !toRenew && !mayBeHeld) {
      const first = call.send(call.config);
      return { first, last: first };
    }

    const original = copyRequest(call.config);
    const giveUp = (why: GivenUp): void => loop.giveUp(why);
    const allowsRetry = (error?: HttpError): boolean =>
      !!plan && !(error && rulesOut(plan, error, runtime.log));
    const hold = mayBeHeld ? holding?.follow(call, { original, turn, allowsRetry, giveUp }) : undefined;
    const reasons: (ReasonToWait | undefined)[] = [
      hold && ((failure) => hold.waitAgain(failure)),
      ...[toRenew, plan && waitingToRetry(runtime, plan)].map(unlessReplaced),
      hold && ((failure) => hold.waitAtLast(failure)),
    ];
    // Earlier writes may be waiting for the renewal, which must not wait for them.
    const waitsForTurn = !reauthentication?.hasStarted(call);
    const loop = new ResendLoop(runtime, call, original, {
      reasons: reasons.filter((reason) => !!reason),
      turn: () => (waitsForTurn ? turn?.wait() : undefined),
      outageBehind: (reason) => hold?.outageBehind(reason),
      obstacle: () => obstacleFor(call),
    });
    call.followers.push({
      attemptMoved: ({ stage }) => stage === 'resting' && waiting.set(loop, call),
      callEnded: () => waiting.delete(loop),
    });

    const delay = hold && holding?.delayOf(hold);
    if (delay) loop.startWaiting(delay.failure, delay.waitAfter);
    return { first: delay ? undefined : loop.start(), last: loop.promise };
  }

  /** Whether an interceptor of the app's must not send this call again either. */
  refusesToRepeat(call: Call): boolean {
    // Where the module sends nothing again, the order of writes is the app's own affair.
    if (call.clearance || call.isStopped()) call.givenUp ??= obstacleFor(call);
    return call.hasEnded || !!call.givenUp;
  }

  /** Ends the calls that wait. One that has reached the server may still succeed. */
  stop(): void {
    this.parts.reauthentication?.forgetRun();
    this.parts.holding?.releaseAll();
    this.waiting.forEach(({ attempt }, loop) => {
      if (!attempt.wasSent || attempt.stage === 'resting') loop.giveUp('stopped');
    });
  }

  private takeTurn(call: Call): Turn | undefined {
    const { order } = this;
    const repeated = call.repeats?.followerOf(Turn)?.write;
    const record = call.repeats ? repeated?.record : recordOf(call);
    if (!record) return undefined;
    const turn = new Turn(order, order.add(call.place, record, repeated?.isOutdated));
    call.followers.push(turn);
    return turn;
  }
}

function obstacleFor(call: Call): GivenUp | undefined {
  if (call.givenUp === 'discarded') return 'discarded';
  if (call.isStopped()) return 'stopped';
  return call.followerOf(Turn)?.isOutdated() ? 'outdated' : undefined;
}

/** A reason that is no response is neither retried nor a cause for a renewal. */
function unlessReplaced(reason: ReasonToWait | undefined): ReasonToWait | undefined {
  return reason && ((failure) => (failure.isReplaced ? undefined : reason(failure)));
}
