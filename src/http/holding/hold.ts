// One call's part in holding: one more reason to wait, and what the queue and the app see of it.
import type { IRequestConfig } from 'angular';
import type { HttpError } from '../../api/errors';
import type { HeldCall, HeldState } from '../../api/http';
import { toResponse } from '../../errors/http-error';
import type { Response } from '../../errors/response';
import type { GivenUp } from '../../policy/decisions';
import { originOf } from '../../support/urls';
import type { Attempt } from '../call/attempt';
import type { Call, Follower } from '../call/call';
import { isIdempotent, isRead } from '../../support/methods';
import { droppedConnection } from '../call/no-answer';
import { isSuccess, isUnreachable } from '../call/statuses';
import { canBeSentAgain, type FailedAttempt, type Wait } from '../resending/loop';
import type { Turn } from '../resending/turn';
import { fingerprintOf } from './fingerprint';
import type { Holdable, HoldQueue } from './hold-queue';

/** What a hold needs of the one that keeps them all. */
export interface Keeper {
  readonly queue: HoldQueue<Hold>;
  isOnline(): boolean;
  /** Whether to hold a call that would otherwise fail for good. */
  takes(hold: Hold, error: HttpError): boolean;
  /** The held calls that would do the same as this one. */
  twinsOf(hold: Hold): Hold[];
  noteWaiting(hold: Hold, error: HttpError): void;
  /** `goesOn` is false for a call that is about to end. */
  noteReleased(hold: Hold, goesOn: boolean): void;
  /** Whether an interceptor keeps the refusal of a write that was held, perhaps to send it again. */
  noteKept(hold: Hold, isKept: boolean): void;
  isBehindKept(hold: Hold): boolean;
  noteChange(): void;
}

/** What a hold needs of the call's resending. */
export interface Resending {
  /** The request as the caller made it. */
  readonly original: IRequestConfig;
  readonly turn: Turn | undefined;
  /** Whether `retry` may send it again: at all, or after this failure. */
  readonly allowsRetry: (error?: HttpError) => boolean;
  readonly giveUp: (why: GivenUp) => void;
}

/** What is known of a call as it begins. One that an interceptor sends again has the past of the first. */
interface Past {
  readonly isUsers: () => boolean;
  readonly wasHeld?: boolean;
  readonly isStale?: boolean;
  readonly mayHaveArrived?: boolean;
  readonly mayBeDone?: boolean;
}

type View = { -readonly [Key in keyof HeldCall]: HeldCall[Key] };

export class Hold implements Holdable, Follower {
  readonly place = this.call.place;
  readonly isRead = isRead(this.call.method);
  /** Whether the server must not get it twice. */
  isUnsafe = this.mustNotRepeat(this.call.method);
  wasHeld: boolean;
  /** The app no longer wants its answer. */
  isStale: boolean;
  /** Whether the user has asked for it, as far as can be guessed. */
  readonly isUsers: () => boolean;

  mayHaveArrived: boolean;
  /** It may have arrived since the user last asked for it to be sent. */
  mayBeDone: boolean;

  /** An interceptor of the app's has repeated its latest attempt, and what becomes of that call holds for this one. */
  private isTakenOver = false;
  /** An interceptor has kept the latest answer beyond its digest. */
  private wasKept = false;
  private view: View | undefined = undefined;
  private knownFingerprint: string | undefined = undefined;
  private endWait: (() => void) | undefined = undefined;

  constructor(
    private readonly keeper: Keeper,
    readonly call: Call,
    readonly resending: Resending,
    past: Past,
  ) {
    this.isUsers = past.isUsers;
    this.wasHeld = !!past.wasHeld;
    this.isStale = !!past.isStale;
    this.mayHaveArrived = !!past.mayHaveArrived;
    this.mayBeDone = !!past.mayBeDone;
  }

  isHeld(): boolean {
    return !!this.keeper.queue.entryOf(this);
  }

  fingerprint(): string {
    return (this.knownFingerprint ??= fingerprintOf(this.resending.original));
  }

  /** The reason to wait that comes before all others: a call that is held stays so while the outage lasts. */
  waitAgain(failure: FailedAttempt): Wait | undefined {
    if (this.isHeld() && isOutage(failure)) return this.wait(failure.error);
    this.release();
    return undefined;
  }

  /** The one that comes after all others. */
  waitAtLast(failure: FailedAttempt): Wait | undefined {
    // An interceptor that takes its time, and then gives another reason, may have asked the user.
    if (this.isTakenOver || (this.wasKept && !toResponse(failure.reason))) return undefined;
    const isWanted = isOutage(failure) && !this.isStale && this.keeper.takes(this, failure.error);
    return isWanted ? this.wait(failure.error) : undefined;
  }

  /** `origin` is given for a write that waits behind another, and has never been sent. */
  wait(error: HttpError, origin?: string): Wait {
    return {
      why: 'hold',
      begin: (onOver) => {
        this.endWait = () => onOver(true);
        // An interceptor may have changed the method.
        this.isUnsafe ||= this.mustNotRepeat(error.method, origin ? undefined : error);
        // It may also have failed the attempt before that reached the server.
        if (this.isHeld()) this.noteFailure();
        else this.enter(error, origin);
        this.pauseIfMayBeDone();
        this.keeper.noteWaiting(this, error);
        return () => (this.endWait = undefined);
      },
    };
  }

  /** An old interceptor may unwrap the response, choke on its missing body, or fail to fetch a token first. */
  outageBehind(reason: unknown): Response | undefined {
    const { answer, wasSent } = this.call.attempt;
    const other = toResponse(reason);
    if (!wasSent)
      return this.isHeld() && other && isUnreachable(other.status) ? this.unsentResponse() : undefined;
    // Another call's response means that the interceptor has sent it again itself.
    return !other && answer && isUnreachable(answer.response.status) ? answer.response : undefined;
  }

  unsentResponse(): Response {
    return droppedConnection({ headers: {}, ...this.resending.original, method: this.call.method });
  }

  isReady(): boolean {
    return !!this.endWait && !this.resending.turn?.wait() && !this.keeper.isBehindKept(this);
  }

  isAtServer(): boolean {
    return this.call.attempt.stage === 'sent';
  }

  go(): void {
    this.endWait?.();
  }

  letGo(): void {
    this.isStale = true;
    this.giveUp('let go');
  }

  giveUp(why: GivenUp): void {
    if (!this.release(false)) return;
    // The user has discarded the write, and so also the calls that an interceptor has repeated with this one.
    if (why === 'discarded')
      for (let earlier = this.call.repeats; earlier; earlier = earlier.repeats) earlier.givenUp = why;
    this.resending.giveUp(why);
  }

  handOver(): void {
    this.isTakenOver = true;
    this.release();
    this.keeper.noteKept(this, false);
  }

  /** Returns false if it was not held. */
  release(goesOn = true): boolean {
    if (!this.isHeld()) return false;
    this.keeper.queue.remove(this);
    this.keeper.noteReleased(this, goesOn);
    return true;
  }

  /** Brings what the app sees up to date. Returns that, and whether it has changed. */
  describe(state: HeldState): { view: HeldCall; hasChanged: boolean } {
    const view = this.view as View;
    const hasChanged = view.state !== state || view.mayHaveArrived !== this.mayHaveArrived;
    view.state = state;
    view.mayHaveArrived = this.mayHaveArrived;
    return { view, hasChanged };
  }

  attemptMoved({ stage, status = 0 }: Attempt): void {
    const { keeper } = this;
    if (stage === 'made') this.isTakenOver = false;
    if (stage !== 'over') this.wasKept = stage === 'kept';
    if (stage === 'sent' && keeper.isOnline()) {
      this.mayHaveArrived = this.mayBeDone = true;
      // The user has clicked again, since nothing seemed to happen. That call now does the work.
      if (!this.wasHeld)
        keeper.twinsOf(this).forEach((twin) => keeper.queue.pause(twin, 'may be done twice'));
    }
    // Whatever the browser thinks of its connection, a status has come from somewhere.
    if (stage === 'answered' && status > 0) this.mayHaveArrived = this.mayBeDone = true;
    if (this.wasHeld) keeper.noteKept(this, stage === 'kept' && status > 0 && !isSuccess(status));
    if (stage === 'answered' && isUnreachable(status)) this.noteFailure();
    else if (stage === 'answered') this.release();
    keeper.noteChange();
  }

  callEnded(): void {
    this.release(false);
    this.keeper.noteChange();
  }

  private enter({ method, url, response }: HttpError, origin: string | undefined): void {
    const { keeper, call } = this;
    this.wasHeld = true;
    this.view ??= {
      method,
      url,
      label: call.label(),
      state: 'waiting',
      mayHaveArrived: this.mayHaveArrived,
      send: () => this.send(),
      discard: () => this.giveUp('discarded'),
    };
    keeper.queue.add(this, origin ?? originOf(response.config.url), !origin);
    if (keeper.twinsOf(this).length) keeper.queue.pause(this, 'may be done twice');
  }

  private noteFailure(): void {
    const { queue } = this.keeper;
    if (queue.entryOf(this)?.state !== 'sending') return;
    const isOutage = queue.noteFailure(this);
    this.pauseIfMayBeDone();
    if (isOutage) return;
    if (this.isRead) this.isStale = this.release();
    else queue.pause(this, 'fails alone');
  }

  private mustNotRepeat(method: string, error?: HttpError): boolean {
    return !isIdempotent(method) && !this.resending.allowsRetry(error);
  }

  private pauseIfMayBeDone(): void {
    if (this.isUnsafe && this.mayBeDone) this.keeper.queue.pause(this, 'may be done twice');
  }

  private send(): void {
    const { queue } = this.keeper;
    if (queue.entryOf(this)?.state === 'paused') this.mayBeDone = false;
    queue.resume(this);
  }
}

function isOutage(failure: FailedAttempt): boolean {
  return isUnreachable(failure.error.status) && canBeSentAgain(failure);
}
