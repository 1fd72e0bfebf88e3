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
import { createAdmission } from './admission';
import { followAttempts } from './attempts';
import { createBrowserWatch } from './browser';
import { watchDepartures } from './departures';
import { Entry } from './entry';
import { createHeldCalls } from './held-calls';
import { firstActivePlace, type Line, linesOf, nextReads, nextWrites, type Try } from './line';
import { createPublisher } from './publisher';
import { createReads } from './reads';
import { withHolding } from './rules';
import { isOut } from './state';
import { noteSurroundings } from './subject';

/** A late save may overwrite a colleague's. */
const PAUSE_AFTER = 10 * 60 * 1000;

export interface Holding {
  /** For each call, as it begins. */
  rulesFor: (resending: Resending) => Rules;
  has(call: Call): boolean;
  hasHead(origin: string): boolean;
  isListening(): boolean;
  /** It may have ended an outage. */
  noteAnswer(): void;
  /** `$q.stopResending()`. */
  stop(): void;
}

export function createHolding(
  runtime: Runtime,
  options: InterceptorOptions,
  clock: Clock,
  outages: Outages,
  pending: Pending,
  toasts: Toasts,
  reauthentication: Reauthentication | undefined,
): Holding {
  const { pauseAfter = PAUSE_AFTER, pauseOnLeave = false, holdListeners = [] } = options;
  const $rootScope = runtime.$injector.get('$rootScope');
  const entries = new WeakMap<Call, Entry>();
  const held = createHeldCalls();
  const reads = createReads(runtime.sinceStart);
  const admission = createAdmission(runtime, options, held, reads);
  const tools = { admission, held, clock, outages, toasts, reauthentication, onChange: noteChange };
  const watchBrowser = createBrowserWatch(() => hurry(false));
  const leftAt = watchDepartures(runtime.$injector, pauseOnLeave, (hasMoved) => {
    if (hasMoved) reads.outdateAll();
    if (isListening()) updateSoon();
  });
  const publisher = createPublisher(runtime, holdListeners, (entry) => {
    if (!entry.isHeld()) return;
    entry.giveWord();
    hurry(true);
  });
  let isUpdating = false;
  let timerTime = Infinity;
  let cancelTimer = noop;

  $rootScope.$on('$destroy', () => {
    held.list().forEach((entry) => entry.giveUp('stopped'));
    setTimer(Infinity);
  });

  function isListening(): boolean {
    return held.list().length > 0;
  }

  function createEntry(call: Call, resending: Resending): Entry {
    const entry = new Entry(tools, resending, admission.askingTestFor(call));
    if (entry.state.isRead) reads.add(call, () => entry.apply({ type: 'paused', why: 'left the view' }));
    else noteSurroundings(call);
    return entry;
  }

  function noteChange(entry: Entry): void {
    const { call, state, turn } = entry;
    publisher.noteOutcome(entry);
    if (!held.file(entry)) return isListening() ? updateSoon() : undefined;

    if (entry.isHeld()) {
      publisher.add(entry, held.twinsOf(entry)[0]);
      pending.remove(call);
      // The later writes of its record that wait for it are now held too.
      turn?.wake();
    } else if (!state.outcome) pending.add(call);
    // At once, since the app may leave the page before this digest ends.
    const hasWrite = held.list().some((each) => !each.state.isRead);
    watchBrowser(isListening(), hasWrite);
    updateSoon();
  }

  function hurry(isUsersWish: boolean): void {
    held.list().forEach((entry) => entry.apply({ type: 'hurried', isUsersWish }));
  }

  /** After the digest, when each answer has had its effect, so that no call overtakes one that was about to be free. */
  function updateSoon(): void {
    if (isUpdating) return;
    isUpdating = true;
    $rootScope.$evalAsync();
    lastAfterDigest($rootScope, () => {
      try {
        update();
      } finally {
        isUpdating = false;
      }
      finishQueuedWork($rootScope);
    });
  }

  function update(): void {
    const now = clock.now();
    held.list().forEach((entry) => review(entry, now));
    const lines = linesOf(held.list());
    const times = listOf(lines).map((line) => letOutWhatIsDue(line, now));
    // Oldest first, reads and writes alike.
    held.list().forEach((entry) => entry.goIfLetOut());
    setTimer(Math.min(...times.concat(held.list().map(deadlineOf))));
    publisher.publish(held.list(), lines);
    outages.announce();
  }

  function setTimer(time: number): void {
    if (time === timerTime) return;
    cancelTimer();
    cancelTimer = time < Infinity ? clock.startTimer(time, updateSoon) : noop;
    timerTime = time;
  }

  /** Applies what time, the user and other calls have changed for it. */
  function review(entry: Entry, now: number): void {
    const { stage, isRead, pause, dueAt, sentWhile } = entry.state;
    if (sentWhile === 'offline' && outages.hasAnsweredOffline(entry.error!, entry.call.attempt.beganAt))
      entry.apply({ type: 'not offline' });
    if (!isRead && !pause && entry.wantedAt < leftAt()) entry.apply({ type: 'paused', why: 'left the view' });
    if (deadlineOf(entry) <= now)
      entry.apply(stage === 'waiting' ? { type: 'paused', why: 'too old' } : { type: 'time is up' });
    if (stage === 'waiting' && dueAt > now && entry.isServerBack())
      entry.apply({ type: 'hurried', isUsersWish: false });
    entry.endIfOver();
  }

  function deadlineOf({ state }: Entry): number {
    if (isOut(state)) return state.dueAt;
    return state.stage === 'waiting' && state.word !== 'fresh' ? state.heldAt! + pauseAfter : Infinity;
  }

  return {
    rulesFor(resending) {
      const { call } = resending.loop;
      const entry = (call.repeats && entries.get(call.repeats)) ?? createEntry(call, resending);
      entries.set(call, entry);
      call.addFollower(followAttempts(entry, resending, tools));
      return withHolding(entry, resending, tools);
    },
    has: (call) => !!entries.get(call)?.isHeld(),
    hasHead: (origin) => !!linesOf(held.list()).get(origin)?.writes.length,
    isListening,
    noteAnswer: updateSoon,
    stop: () => held.list().forEach((entry) => entry.stop()),
  };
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
  return Math.min(...writes.concat(reads).map((each) => (isDue(each) ? Infinity : each.time)));
}
