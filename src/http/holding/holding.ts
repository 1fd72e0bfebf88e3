// The hold option: decides which calls are held, and tells the app of them.
import { finishQueuedWork, lastAfterDigest } from '../../angular/digest';
import type { HttpError } from '../../api/errors';
import type { HeldCall } from '../../api/http';
import type { Response } from '../../errors/response';
import { isStartedByReport } from '../../policy/logging/loop-guard';
import type { Runtime } from '../../policy/runtime';
import { originOf } from '../../support/urls';
import type { Call } from '../call/call';
import { isChange, isRead } from '../../support/methods';
import type { Pending } from '../call/pending';
import { isUnreachable } from '../call/statuses';
import { isTemplate } from '../call/templates';
import type { AnswerListener } from '../edge-interceptors';
import type { InterceptorOptions } from '../options';
import type { Wait } from '../resending/loop';
import type { Turn } from '../resending/turn';
import { isSameRecord } from '../resending/write-index';
import type { Toasts } from '../telling/toasts';
import { ASKING_TIME } from '../telling/user-actions';
import type { Browser } from './browser';
import { createClock } from './clock';
import { Hold, type Keeper, type Resending } from './hold';
import { HoldQueue } from './hold-queue';
import { KeptWrites } from './kept-writes';
import { OpenReads } from './open-reads';

export interface HoldingNeeds {
  readonly runtime: Runtime;
  readonly options: Pick<InterceptorOptions, 'hold' | 'holdListeners' | 'silentIf'>;
  readonly browser: Browser;
  readonly pending: Pending;
  readonly toasts: Pick<Toasts, 'noteHeld'>;
  readonly sinceStart: () => number;
}

export interface Delay {
  /** What the caller gets if the call is never sent. */
  readonly failure: Response;
  readonly waitAfter: (error: HttpError) => Wait | undefined;
}

export class Holding implements Keeper, AnswerListener {
  private readonly $rootScope = this.needs.runtime.$injector.get('$rootScope');
  private readonly reads = new OpenReads(this.$rootScope);
  private readonly clock = createClock(this.needs.runtime.$injector);
  private readonly kept = new KeptWrites<Hold>(this.clock, () => this.noteChange());
  readonly queue = new HoldQueue<Hold>(this.clock, () => this.updateSoon());

  private published: HeldCall[] = [];
  private isUpdating = false;
  private stopWatching: (() => void) | undefined = undefined;
  private stopGuarding: (() => void) | undefined = undefined;

  constructor(private readonly needs: HoldingNeeds) {
    this.$rootScope.$on('$destroy', () => {
      this.queue.entries.slice().forEach(({ call }) => call.giveUp('stopped'));
      this.kept.clear();
      this.queue.advance();
      this.watchBrowser();
    });
  }

  /** For each call, as it begins. It may take the place of one that is held. */
  noteCall(call: Call): void {
    call.repeats?.followerOf(Hold)?.handOver();
    if (isRead(call.method) && !call.repeats) this.reads.supersedeBy(call);
  }

  /** Whether it could ever be held. Any write of a record can, behind an earlier one. */
  mayHold({ options }: Call, turn: Turn | undefined): boolean {
    return !!turn || (options.hold ?? (!options.silent && !options.background));
  }

  follow(call: Call, resending: Resending): Hold {
    const past = call.repeats?.followerOf(Hold) ?? { isUsers: this.askingTestFor(call) };
    const hold = new Hold(this, call, resending, past);
    call.followers.push(hold);
    if (hold.isRead) call.followers.push({ callEnded: this.reads.add(call, () => hold.letGo()) });
    return hold;
  }

  /** Gives nothing for a call whose first attempt goes at once. */
  delayOf(hold: Hold): Delay | undefined {
    const { call, resending } = hold;
    const origin = this.originAhead(hold);
    // Writes that have piled up here must not go side by side, even if an interceptor of the app's sends them again.
    if (!origin && !(hold.wasHeld && resending.turn)) return undefined;
    return {
      failure: call.repeats?.attempt.answer?.response ?? hold.unsentResponse(),
      waitAfter: (error) => (origin ? hold.wait(error, origin) : undefined),
    };
  }

  /** The origin of an earlier write of the same record, if one is held and there is room behind it. */
  originAhead(hold: Hold): string | undefined {
    if (!hold.resending.turn || this.queue.isFull()) return undefined;
    return this.queue.entries.filter(({ call }) => isAhead(call, hold))[0]?.line.origin;
  }

  noteKept(hold: Hold, isKept: boolean): void {
    if (isKept && !hold.call.hasEnded && !hold.call.isStopped()) this.kept.add(hold);
    else this.kept.remove(hold);
  }

  isBehindKept(hold: Hold): boolean {
    return this.kept.list().some((other) => isAhead(other, hold));
  }

  takes(hold: Hold, error: HttpError): boolean {
    const { runtime, options } = this.needs;
    const { config } = error.response;
    if (this.queue.isFull() || !this.covers([hold.resending.original.url, config.url])) return false;
    if (this.originAhead(hold)) return true;

    // A request interceptor may have set these.
    const { hold: stated, silent, background } = { ...hold.call.options, ...config.guard };
    if (stated !== undefined) return stated;
    if (silent || background || runtime.log.callSafely(options.silentIf, error)) return false;
    return hold.wasHeld || hold.isUsers();
  }

  twinsOf(hold: Hold): Hold[] {
    if (!hold.isUnsafe) return [];
    return this.queue.entries
      .map(({ call }) => call)
      .filter((other) => other !== hold && other.isUnsafe && other.fingerprint() === hold.fingerprint());
  }

  has(call: Call): boolean {
    return !!call.followerOf(Hold)?.isHeld();
  }

  isOnline(): boolean {
    return this.needs.browser.isOnline();
  }

  noteWaiting({ call }: Hold, error: HttpError): void {
    this.needs.pending.remove(call);
    if (error.attempts) this.needs.toasts.noteHeld(call, error);
    // At once, since the app may leave the page before this digest ends.
    this.watchBrowser();
  }

  noteReleased({ call }: Hold, goesOn: boolean): void {
    if (goesOn) this.needs.pending.add(call);
  }

  noteChange(): void {
    if (this.isListening()) this.updateSoon();
  }

  isListening(): boolean {
    return this.queue.entries.length > 0;
  }

  noteAnswer({ status, config }: Response): void {
    if (!isUnreachable(status) && !isTemplate(this.needs.runtime.$injector, config))
      this.queue.noteAnswer(originOf(config.url));
  }

  /** `$q.stopResending()`. A call that the server has just now may still succeed. */
  releaseAll(): void {
    this.kept.clear();
    this.queue.entries.slice().forEach(({ call }) => call.release(call.isAtServer()));
  }

  private askingTestFor(call: Call): () => boolean {
    // A remote logger's call may well follow a click.
    if (isStartedByReport(call.context)) return () => false;
    // A click may take long, as with `confirm()`.
    const isSure = isChange(call.method) || !!call.controlName || this.needs.sinceStart() <= ASKING_TIME;
    return () => isSure || call.beginning.followsAction();
  }

  /** `urls` are the caller's, and the one that the interceptors have made of it. */
  private covers(urls: [unknown, unknown]): boolean {
    const { hold } = this.needs.options;
    if (typeof hold === 'object') return urls.some((url) => String(url).search(hold) >= 0);
    return originOf(urls[1]) === originOf(window.location.href);
  }

  /** After the digest, when each answer has had its effect, so that no call overtakes one that was about to be free. */
  private updateSoon(): void {
    const { $rootScope } = this;
    if (this.isUpdating) return;
    this.isUpdating = true;
    $rootScope.$evalAsync();
    lastAfterDigest($rootScope, () => {
      this.isUpdating = false;
      this.endOutdated();
      this.queue.advance();
      this.watchBrowser();
      this.publish();
      finishQueuedWork($rootScope);
    });
  }

  /** A later write that was already under way has been saved. */
  private endOutdated(): void {
    this.queue.entries
      .filter(({ call, state }) => state !== 'sending' && call.resending.turn?.isOutdated())
      .forEach(({ call }) => call.giveUp('outdated'));
  }

  private publish(): void {
    const { runtime, options } = this.needs;
    const described = this.queue.entries.map(({ call, state }) => call.describe(state));
    const isSame = (entry: (typeof described)[number], index: number): boolean =>
      entry.view === this.published[index] && !entry.hasChanged;
    if (described.length === this.published.length && described.every(isSame)) return;

    const calls = (this.published = described.map(({ view }) => view));
    runtime.events.emit({
      type: 'held',
      calls: this.queue.entries.map(({ call, state, pause }) => ({ call: call.call, state, pause })),
    });
    this.$rootScope.$evalAsync(() =>
      options.holdListeners?.forEach((listener) => runtime.log.callSafely(listener, calls.slice())),
    );
  }

  /** No listener stays while nothing is held. */
  private watchBrowser(): void {
    const { browser } = this.needs;
    const { entries } = this.queue;
    const hasWrite = entries.some(({ call }) => !call.isRead);
    this.stopWatching = toggle(this.stopWatching, entries.length > 0, () =>
      browser.watch(() => this.queue.hurry()),
    );
    this.stopGuarding = toggle(this.stopGuarding, hasWrite, () => browser.guardPage());
  }
}

function isAhead(first: Hold, second: Hold): boolean {
  const [earlier, later] = [first, second].map(({ resending }) => resending.turn?.write.record);
  return first.place < second.place && !!earlier && !!later && isSameRecord(earlier, later);
}

function toggle(
  stop: (() => void) | undefined,
  isWanted: boolean,
  start: () => () => void,
): (() => void) | undefined {
  if (isWanted) return stop ?? start();
  stop?.();
  return undefined;
}
