// Which held call goes next, when, and which must wait for the user's word.
import type { HeldState } from '../../api/http';
import type { Pause } from '../../policy/decisions';
import { listOf, noop } from '../../support/values';

const FIRST_WAIT = 1000;
const LONGEST_WAIT = 15000;
/** How long a read may hold up the next call. So may a write that the app's interceptors have not let out. */
const PATIENCE = 1000;
/** After so long, the user may no longer want it. */
const LONGEST_HOLD = 10 * 60 * 1000;
const CALL_LIMIT = 1000;

export interface Clock {
  now(): number;
  /** Returns a function that cancels the timer. */
  startTimer(milliseconds: number, callback: () => void): () => void;
}

/** What the queue needs of a call. */
export interface Holdable {
  readonly place: number;
  readonly isRead: boolean;
  /** Whether it could be sent now. It cannot while an interceptor has it, or an earlier write must go first. */
  isReady(): boolean;
  isAtServer(): boolean;
  go(): void;
  letGo(): void;
}

export interface Entry<Call extends Holdable> {
  readonly call: Call;
  readonly line: Line;
  state: HeldState;
  pause: Pause | undefined;
  /** When it was held, or the user last asked for it to be sent. */
  since: number;
  /** How many answers its origin had given when it last failed. Missing if it has never been sent. */
  answersAtFailure: number | undefined;
}

/** What the held calls of one origin share. */
interface Line {
  readonly origin: string;
  answers: number;
  /** Whether the next call may go without a wait. */
  isDue: boolean;
  nextWait: number;
  /** The call that holds up the next. */
  current: Holdable | undefined;
  cancelTimer: (() => void) | undefined;
}

/** Its methods only take notes. Calls are sent, and timers set, by `advance`. */
export class HoldQueue<Call extends Holdable> {
  /** Oldest first. */
  entries: Entry<Call>[] = [];
  private readonly byCall = new Map<Call, Entry<Call>>();
  private readonly lines = new Map<string, Line>();
  private cancelAgeing = noop;

  /** `onChange` asks for `advance` to be called. */
  constructor(
    private readonly clock: Clock,
    private readonly onChange: () => void,
  ) {}

  isFull(): boolean {
    return this.entries.length >= CALL_LIMIT;
  }

  entryOf(call: Call): Entry<Call> | undefined {
    return this.byCall.get(call);
  }

  add(call: Call, origin: string, hasFailed: boolean): void {
    const line = this.lines.get(origin) ?? this.addLine(origin);
    const answersAtFailure = hasFailed ? line.answers : undefined;
    const entry: Entry<Call> = {
      call,
      line,
      state: 'waiting',
      pause: undefined,
      since: this.clock.now(),
      answersAtFailure,
    };
    this.entries.splice(this.entries.filter((each) => each.call.place <= call.place).length, 0, entry);
    this.byCall.set(call, entry);
    if (hasFailed && !line.current) line.isDue = false;
    this.onChange();
  }

  remove(call: Call): void {
    const entry = this.byCall.get(call);
    if (!entry) return;
    this.byCall.delete(call);
    this.entries.splice(this.entries.indexOf(entry), 1);
    this.stepAside(entry);
  }

  /** An attempt of a held call has failed as in an outage. Returns false if that cannot be one. */
  noteFailure(call: Call): boolean {
    const entry = this.byCall.get(call);
    if (entry?.state !== 'sending') return true;
    const { line, answersAtFailure = line.answers } = entry;
    const isOutage = answersAtFailure === line.answers;
    entry.state = 'waiting';
    entry.answersAtFailure = line.answers;
    this.stepAside(entry);
    if (isOutage && !line.current) line.isDue = false;
    return isOutage;
  }

  pause(call: Call, why: Pause): void {
    const entry = this.byCall.get(call);
    if (entry?.state !== 'waiting') return;
    entry.state = 'paused';
    entry.pause = why;
    this.onChange();
  }

  /** The user's word. */
  resume(call: Call): void {
    const entry = this.byCall.get(call);
    if (!entry) return;
    if (entry.state === 'paused') {
      entry.state = 'waiting';
      entry.pause = undefined;
      entry.since = this.clock.now();
    }
    this.hurry();
  }

  /** The origin has given an answer that is no sign of an outage. */
  noteAnswer(origin: string): void {
    const line = this.lines.get(origin);
    if (!line) return;
    line.answers++;
    this.hurryLine(line);
  }

  /** There is reason to hope that the servers can be reached. */
  hurry(): void {
    this.lines.forEach((line) => this.hurryLine(line));
  }

  advance(): void {
    this.endOldHolds();
    listOf(this.lines).forEach((line) => this.advanceLine(line));
  }

  private addLine(origin: string): Line {
    const line = {
      origin,
      answers: 0,
      isDue: false,
      nextWait: FIRST_WAIT,
      current: undefined,
      cancelTimer: undefined,
    };
    this.lines.set(origin, line);
    return line;
  }

  private hurryLine(line: Line): void {
    line.isDue = true;
    line.nextWait = FIRST_WAIT;
    if (!line.current) stopTimer(line);
    this.onChange();
  }

  private stepAside({ call, line }: Entry<Call>): void {
    if (line.current === call) {
      line.current = undefined;
      stopTimer(line);
    }
    this.onChange();
  }

  private advanceLine(line: Line): void {
    if (line.current) return;
    const entries = this.entries.filter((entry) => entry.line === line);
    const waiting = entries.filter(({ state }) => state === 'waiting');
    if (!entries.length) this.lines.delete(line.origin);
    if (!waiting.length) stopTimer(line);
    else if (line.isDue) waiting.some((entry) => entry.call.isReady() && (this.send(entry), true));
    else if (!line.cancelTimer) this.rest(line);
  }

  private send(entry: Entry<Call>): void {
    const { call, line } = entry;
    entry.state = 'sending';
    line.current = call;
    this.startTimer(line, PATIENCE, () => (call.isRead || !call.isAtServer()) && this.stepAside(entry));
    call.go();
  }

  private rest(line: Line): void {
    this.startTimer(line, line.nextWait, () => {
      line.isDue = true;
      line.nextWait = Math.min(2 * line.nextWait, LONGEST_WAIT);
      this.onChange();
    });
  }

  private startTimer(line: Line, milliseconds: number, callback: () => void): void {
    stopTimer(line);
    line.cancelTimer = this.clock.startTimer(milliseconds, () => {
      line.cancelTimer = undefined;
      callback();
    });
  }

  private endOldHolds(): void {
    const now = this.clock.now();
    let soonest = Infinity;
    for (const { call, state, since } of this.entries.slice()) {
      const timeLeft = since + LONGEST_HOLD - now;
      if (state !== 'waiting') continue;
      if (timeLeft > 0) soonest = Math.min(soonest, timeLeft);
      else if (call.isRead) call.letGo();
      else this.pause(call, 'too old');
    }
    this.cancelAgeing();
    this.cancelAgeing = soonest < Infinity ? this.clock.startTimer(soonest, this.onChange) : noop;
  }
}

function stopTimer(line: Line): void {
  line.cancelTimer?.();
  line.cancelTimer = undefined;
}
