// One call that may be held, together with an interceptor's repeats of it. It turns what happens into transitions.
import type { HttpError } from '../../api/errors';
import type { GivenUp } from '../../policy/decisions';
import { isRead } from '../../support/methods';
import { isSuccess, isUnreachable } from '../../support/statuses';
import { noop } from '../../support/values';
import { nextMoment } from '../../tracking';
import { mayYetSucceed } from '../call/attempt';
import type { Clock } from '../call/clock';
import type { Reauthentication } from '../resending/reauthentication';
import type { Resending } from '../resending/resender';
import type { Outage, Outages } from '../telling/outages';
import { type Body, readBody } from './body';
import type { Member } from './line';
import { advance, initialState, isOut, isResting, type State, type Transition } from './state';

/** What all the entries of an injector share. */
export interface EntryTools {
  readonly clock: Clock;
  readonly outages: Outages;
  readonly reauthentication: Reauthentication | undefined;
  readonly onChange: (entry: Entry) => void;
}

export class Entry implements Member {
  /** The call, or the repeat of it that is under way. */
  call = this.resending.loop.call;
  readonly madeAt = Date.now();
  readonly place = this.call.place;
  readonly turn = this.resending.turn;
  state: State = initialState(isRead(this.call.method));
  /** The moment at which the user last asked for it. */
  wantedAt = this.place;
  origin = '';
  /** Its latest failure since it was first held. */
  error: HttpError | undefined = undefined;
  /** When a `Retry-After` of that failure ends, as from `Date.now()`. */
  retryAt = 0;
  /** The one that its latest attempt has met. */
  private outage: Outage | undefined = undefined;
  private knownBody: Body | undefined = undefined;
  private endWait = noop;

  constructor(
    private readonly tools: EntryTools,
    public resending: Resending,
    /** Whether the user has asked for it, as far as can be guessed. */
    readonly isUsers: () => boolean,
  ) {}

  apply(transition: Transition): void {
    this.state = advance(this.state, transition, this.tools.clock.now());
    this.tools.onChange(this);
  }

  passTo(resending: Resending): void {
    this.resending = resending;
    this.call = resending.loop.call;
  }

  isHeld(): boolean {
    return this.state.stage !== 'free';
  }

  /** Also true of a write that has left the list while an interceptor keeps its answer. */
  belongsInLine(): boolean {
    const { isRead, heldAt, outcome } = this.state;
    return this.isHeld() || (!isRead && heldAt !== undefined && !outcome);
  }

  /** Whether an interceptor of the app's has an answer of it that is no outage. A new call may be that one's own repeat of it. */
  isWithApp(): boolean {
    const { status = 0, stage } = this.call.attempt;
    return !isUnreachable(status) && (stage === 'answered' || stage === 'kept');
  }

  body(): Body {
    return (this.knownBody ??= readBody(this.resending.loop.original));
  }

  /** To be called before it waits in a line. */
  noteFailure(error: HttpError, origin: string): void {
    if (error !== this.error) this.retryAt = Date.now() + (error.retryAfter ?? 0);
    this.error = error;
    this.origin = origin;
  }

  noteOutage(outage: Outage | undefined): void {
    this.outage = outage;
  }

  isCutOff(): boolean {
    return !!this.outage && !this.isServerBack();
  }

  /** Whether its origin has answered another call since it last failed. */
  isServerBack(): boolean {
    const { outage, error } = this;
    return !!outage && !!error && this.tools.outages.isOverFor(outage, error);
  }

  blockedUntil(): number {
    return this.resending.blocker()?.deadline ?? 0;
  }

  mayBeLoginOf(head: Entry): boolean {
    const since = this.tools.reauthentication?.runningSince();
    return this.resending.isUrgent() || (!!since && this.place > Math.min(since, head.call.attempt.beganAt));
  }

  /** Calls back when the line lets it out. Returns a function that drops the callback. */
  wait(callback: () => void): () => void {
    this.endWait = callback;
    return () => this.endWait === callback && (this.endWait = noop);
  }

  giveWord(): void {
    if (isResting(this.state)) this.wantedAt = nextMoment();
    this.apply({ type: 'given the word' });
  }

  goIfLetOut(): void {
    if (isOut(this.state)) this.endWait();
  }

  /** It takes effect at once, unless a try may yet succeed. */
  discard(): void {
    this.apply({ type: 'discarded' });
    this.endIfOver();
  }

  stop(): void {
    if (mayYetSucceed(this.call.attempt)) this.apply({ type: 'ended' });
    else this.giveUp('stopped');
  }

  /** Ends a held call that is no longer to be sent. */
  endIfOver(): void {
    const { stage, isRead, pause, isDiscarded } = this.state;
    const { attempt } = this.call;
    const discarded = isDiscarded ? 'discarded' : undefined;
    if (stage === 'free') return;
    if (isRead) return this.giveUp(discarded ?? (pause && 'let go'));
    const isSaved = isSuccess(attempt.status) && this.isWithApp();
    // An interceptor may keep an answer for ever, as when it leads to the login page.
    if (stage === 'overdue' && this.isWithApp())
      return this.apply({ type: 'ended', outcome: isSaved ? 'saved' : undefined });
    if (attempt.stage === 'sent') this.giveUp(stage === 'overdue' ? discarded : undefined);
    else if (!isSaved) this.giveUp(discarded ?? this.resending.rules.obstacle());
  }

  giveUp(why: GivenUp | undefined): void {
    if (!why) return;
    this.resending.loop.giveUp(why);
    this.apply({ type: 'ended', outcome: why === 'discarded' ? why : 'failed' });
  }
}
