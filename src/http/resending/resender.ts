import type { IPromise } from 'angular';
import type { Runtime } from '../../policy/runtime';
import type { Call } from '../call/call';
import type { RetryOptions } from '../options';
import { ResendLoop } from './loop';
import type { Reauthentication } from './reauthentication';
import { recordOf } from './record';
import { planRetries, waitingToRetry } from './retry';
import { Turn } from './turn';
import { WriteOrder } from './write-order';

/** The promises of a call's first and last attempts. There is no first if the call begins with a wait. */
export interface Sending {
  readonly first?: IPromise<unknown>;
  readonly last: IPromise<unknown>;
}

/** Gives each call its place among the writes, its reasons to wait, and with those the loop. */
export class Resender {
  private readonly order = new WriteOrder();
  /** The calls that have waited, and have not ended. */
  private readonly waiting = new Map<ResendLoop, Call>();

  constructor(
    private readonly runtime: Runtime,
    private readonly retry: RetryOptions | undefined,
    private readonly reauthentication: Reauthentication | undefined,
  ) {}

  send(call: Call): Sending {
    const { runtime, reauthentication, waiting } = this;
    const turn = this.takeTurn(call);
    const plan = planRetries(call.method, this.retry, call.options.retry);
    const reasons = [reauthentication?.waitingToRenew(call), plan && waitingToRetry(runtime, plan)];
    if (!reasons.some(Boolean)) {
      const first = call.send(call.config);
      return { first, last: first };
    }

    // Earlier writes may be waiting for the renewal, which must not wait for them.
    const waitsForTurn = !reauthentication?.hasStarted(call);
    const loop = new ResendLoop(runtime, call, {
      reasons: reasons.filter((reason) => !!reason),
      turn: () => (waitsForTurn ? turn?.wait() : undefined),
      obstacle: () => (call.isStopped() ? 'stopped' : turn?.write.isOutdated ? 'outdated' : undefined),
    });
    call.followers.push({
      attemptMoved: ({ stage }) => stage === 'resting' && waiting.set(loop, call),
      callEnded: () => waiting.delete(loop),
    });
    return { first: loop.start(), last: loop.promise };
  }

  /** Ends the calls that wait. One that has reached the server may still succeed. */
  stop(): void {
    this.reauthentication?.forgetRun();
    this.waiting.forEach(({ attempt }, loop) => {
      if (!attempt.wasSent || attempt.stage === 'resting') loop.giveUp('stopped');
    });
  }

  private takeTurn(call: Call): Turn | undefined {
    const { order } = this;
    const repeated = call.repeats?.followers.filter((follower) => follower instanceof Turn)[0]?.write;
    const record = call.repeats ? repeated?.record : recordOf(call);
    if (!record) return undefined;
    const turn = new Turn(order, order.add(call.place, record, repeated?.isOutdated));
    call.followers.push(turn);
    return turn;
  }
}
