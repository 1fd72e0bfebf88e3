// The hold option. After each digest in which something has happened, one update does what is due.
import { finishQueuedWork, lastAfterDigest } from '../../angular/digest';
import type { Runtime } from '../../policy/runtime';
import { listOf, noop } from '../../support/values';
import type { Call } from '../call/call';
import type { Clock } from '../call/clock';
import { isOnline } from '../call/no-answer';
import type { Pending } from '../call/pending';
import type { InterceptorOptions } from '../options';
import type { Rules } from '../resending/loop';
import type { Reauthentication } from '../resending/reauthentication';
import type { Resending } from '../resending/resender';
import type { Outages } from '../telling/outages';
import type { Toasts } from '../telling/toasts';
import { Admission } from './admission';
import { followAttempts } from './attempts';
import { BrowserWatch } from './browser';
import { Departures } from './departures';
import { Entry, type EntryTools } from './entry';
import { HeldCalls } from './held-calls';
import { type Line, firstActivePlace, linesOf, nextReads, nextWrites, type Try } from './line';
import { Publisher } from './publisher';
import { Reads } from './reads';
import { type RuleTools, withHolding } from './rules';
import { isOut } from './state';
import { noteSurroundings } from './subject';

/** A late save may overwrite a colleague's. */
const PAUSE_AFTER = 10 * 60 * 1000;

export interface HoldingNeeds {
  readonly runtime: Runtime;
  readonly options: InterceptorOptions;
  readonly clock: Clock;
  readonly outages: Outages;
  readonly pending: Pending;
  readonly toasts: Toasts;
  readonly reauthentication: Reauthentication | undefined;
  readonly sinceStart: () => number;
}

export class Holding {
  private readonly held = new HeldCalls();
  private readonly entries = new WeakMap<Call, Entry>();
  private readonly browser = new BrowserWatch(() => this.hurry(false));
  private readonly reads: Reads;
  private readonly departures: Departures;
  private readonly publisher: Publisher;
  private readonly tools: EntryTools & RuleTools;
  private isUpdating = false;
  private timer = { time: Infinity, cancel: noop };

  constructor(private readonly needs: HoldingNeeds) {
    const { runtime, options, reauthentication, sinceStart } = needs;
    const { held } = this;
    const reads = (this.reads = new Reads(sinceStart));
    this.tools = {
      ...needs,
      held,
      admission: new Admission(runtime, options, held, reads, sinceStart),
      renewingSince: () => reauthentication?.runningSince(),
      onChange: (entry) => this.noteChange(entry),
    };
    this.departures = new Departures(runtime.$injector, !!options.pauseOnLeave, (hasMoved) => {
      if (hasMoved) reads.outdateAll();
      this.updateIfHolding();
    });
    this.publisher = new Publisher(runtime, options.holdListeners ?? [], (entry) => {
      if (!entry.isHeld()) return;
      entry.giveWord();
      this.hurry(true);
    });
    runtime.$injector.get('$rootScope').$on('$destroy', () => {
      held.entries.forEach((entry) => entry.giveUp('stopped'));
      this.setTimer(Infinity);
    });
  }

  /** For each call, as it begins. */
  rulesFor(resending: Resending): Rules {
    const { tools, entries } = this;
    const { call } = resending.loop;
    const entry = (call.repeats && entries.get(call.repeats)) ?? this.createEntry(call, resending);
    entries.set(call, entry);
    call.addFollower(followAttempts(entry, resending, tools));
    return withHolding(entry, resending, tools);
  }

  has(call: Call): boolean {
    return !!this.entries.get(call)?.isHeld();
  }

  hasHead(origin: string): boolean {
    return !!linesOf(this.held.entries).get(origin)?.writes.length;
  }

  isListening(): boolean {
    return this.held.entries.length > 0;
  }

  /** It may have ended an outage. */
  noteAnswer(): void {
    this.updateSoon();
  }

  /** `$q.stopResending()`. */
  stop(): void {
    this.held.entries.forEach((entry) => entry.stop());
  }

  private createEntry(call: Call, resending: Resending): Entry {
    const entry = new Entry(this.tools, resending, this.tools.admission.askingTestFor(call));
    if (entry.state.isRead) this.reads.add(call, () => entry.apply({ type: 'paused', why: 'left the view' }));
    else noteSurroundings(call);
    return entry;
  }

  private noteChange(entry: Entry): void {
    const { held, publisher } = this;
    const { call, state, turn } = entry;
    publisher.noteOutcome(entry);
    if (!held.file(entry)) return this.updateIfHolding();

    if (entry.isHeld()) {
      publisher.add(entry, held.twinsOf(entry)[0]);
      this.needs.pending.remove(call);
      // The later writes of its record that wait for it are now held too.
      turn?.wake();
    } else if (!state.outcome) this.needs.pending.add(call);
    // At once, since the app may leave the page before this digest ends.
    this.browser.watch(
      this.isListening(),
      held.entries.some((each) => !each.state.isRead),
    );
    this.updateSoon();
  }

  private hurry(isUsersWish: boolean): void {
    this.held.entries.forEach((entry) => entry.apply({ type: 'hurried', isUsersWish }));
  }

  private updateIfHolding(): void {
    if (this.isListening()) this.updateSoon();
  }

  /** After the digest, when each answer has had its effect, so that no call overtakes one that was about to be free. */
  private updateSoon(): void {
    if (this.isUpdating) return;
    const $rootScope = this.needs.runtime.$injector.get('$rootScope');
    this.isUpdating = true;
    $rootScope.$evalAsync();
    lastAfterDigest($rootScope, () => {
      try {
        this.update();
      } finally {
        this.isUpdating = false;
      }
      finishQueuedWork($rootScope);
    });
  }

  private update(): void {
    const { held, needs } = this;
    const now = needs.clock.now();
    held.entries.forEach((entry) => this.review(entry, now));
    const lines = linesOf(held.entries);
    const times = listOf(lines).map((line) => letOutWhatIsDue(line, now));
    // Oldest first, reads and writes alike.
    held.entries.forEach((entry) => entry.goIfLetOut());
    this.setTimer(Math.min(...times, ...held.entries.map((entry) => this.deadlineOf(entry))));
    this.publisher.publish(held.entries, lines);
    needs.outages.announce();
  }

  private setTimer(time: number): void {
    if (time === this.timer.time) return;
    this.timer.cancel();
    const cancel = time < Infinity ? this.needs.clock.startTimer(time, () => this.updateSoon()) : noop;
    this.timer = { time, cancel };
  }

  /** Applies what time, the user and other calls have changed for it. */
  private review(entry: Entry, now: number): void {
    const { stage, isRead, pause, dueAt, sentWhile } = entry.state;
    if (
      sentWhile === 'offline' &&
      this.needs.outages.hasAnsweredOffline(entry.error!, entry.call.attempt.beganAt)
    )
      entry.apply({ type: 'not offline' });
    if (!isRead && !pause && this.departures.hasLeftSince(entry.wantedAt))
      entry.apply({ type: 'paused', why: 'left the view' });
    if (this.deadlineOf(entry) <= now)
      entry.apply(stage === 'waiting' ? { type: 'paused', why: 'too old' } : { type: 'time is up' });
    if (stage === 'waiting' && dueAt > now && entry.isServerBack())
      entry.apply({ type: 'hurried', isUsersWish: false });
    entry.endIfOver();
  }

  private deadlineOf({ state }: Entry): number {
    const { pauseAfter = PAUSE_AFTER } = this.needs.options;
    if (isOut(state)) return state.dueAt;
    return state.stage === 'waiting' && state.word !== 'fresh' ? state.heldAt! + pauseAfter : Infinity;
  }
}

/** Gives the time of the line's next try. */
function letOutWhatIsDue(line: Line<Entry>, now: number): number {
  const isDue = ({ time }: Try<Entry>): boolean => time <= now;
  const writes = nextWrites(line, isOnline());
  writes.filter(isDue)[0]?.call.apply({ type: 'let out' });

  const firstActive = firstActivePlace(line);
  for (const read of line.reads) {
    const isYielding = firstActive < read.place;
    if (isYielding !== (read.state.yieldsSince !== undefined)) read.apply({ type: 'yields', isYielding });
  }
  const reads = nextReads(line, isOnline());
  reads.filter(isDue).forEach(({ call }) => call.apply({ type: 'let out' }));
  return Math.min(...[...writes, ...reads].map((each) => (isDue(each) ? Infinity : each.time)));
}
