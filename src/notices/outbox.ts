// What the user has seen of the held calls, and what has come of them. It draws nothing.
import type { HeldCall } from '../api/http';
import { isRead } from '../support/methods';
import type { Story } from './held-row';

export class Outbox {
  calls: HeldCall[] = [];
  /** Whether the server is known to be down. A try that is under way does not change that. */
  isDown = false;
  /** Whether a write has failed since the list was last empty. */
  private hasLost = false;
  private readonly stories = new WeakMap<HeldCall, Story>();

  /** `onTooLate` is for a write that was saved although the user had discarded it. */
  constructor(private readonly onTooLate: (call: HeldCall) => void) {}

  storyOf(call: HeldCall): Story {
    const story = this.stories.get(call) ?? {};
    this.stories.set(call, story);
    return story;
  }

  /** Gives whether a new decision is needed, and whether the last of the changes has just been saved. */
  update(calls: HeldCall[]): { needsDecision: boolean; isAllSaved: boolean } {
    const staying = new Set(calls);
    const gone = this.calls.filter((call) => !staying.has(call));
    const writes = gone.filter(({ method }) => !isRead(method));
    const saved = writes.filter(({ outcome }) => outcome === 'saved');
    saved.forEach((call) => this.storyOf(call).isDiscarded && this.onTooLate(call));
    this.hasLost ||= writes.some(({ outcome }) => outcome !== 'saved' && outcome !== 'discarded');
    const isAllSaved = saved.length > 0 && !this.hasLost && calls.every(({ method }) => isRead(method));
    this.hasLost &&= calls.length > 0;

    const isSending = calls.some(({ state }) => state === 'sending');
    const isAnswered = gone.some(({ outcome }) => outcome !== 'discarded');
    this.isDown = isSending ? this.isDown && !isAnswered : calls.some(({ reason }) => reason === 'outage');
    this.calls = calls;
    return { needsDecision: calls.filter((call) => this.notePause(call)).length > 0, isAllSaved };
  }

  noteSaved(url: string): void {
    this.calls.forEach((call) => {
      if (call.url === url && call.state === 'paused') this.storyOf(call).isSavedSince = true;
    });
  }

  discard(calls: HeldCall[]): void {
    calls.forEach((call) => {
      this.storyOf(call).isDiscarded = true;
      call.discard();
    });
  }

  /** The calls of each row, with the reads last. */
  groups(): HeldCall[][] {
    const groups: HeldCall[][] = [];
    const reads = this.calls.filter(({ method }) => isRead(method));
    let earlierLooks = '';
    for (const call of this.calls.filter(({ method }) => !isRead(method))) {
      const { method, url, label, subject, state, reason } = call;
      const looks = [method, url, label, subject, state === 'paused' && reason].join('\n');
      // Each of those is a decision of its own.
      if (looks === earlierLooks && reason !== 'may be done twice') groups[groups.length - 1].push(call);
      else groups.push([call]);
      earlierLooks = looks;
    }
    return reads.length ? groups.concat([reads]) : groups;
  }

  /** The calls that are the same as an earlier one in the list. */
  repeats(): Set<HeldCall> {
    const [firsts, repeats] = [new Set<HeldCall>(), new Set<HeldCall>()];
    this.calls.forEach((call) =>
      firsts.has(call.sameAs ?? call) ? repeats.add(call) : firsts.add(call.sameAs ?? call),
    );
    return repeats;
  }

  /** Returns true if it has just been paused. */
  private notePause(call: HeldCall): boolean {
    const story = this.storyOf(call);
    const isPaused = call.state === 'paused';
    const isNew = isPaused && !story.wasPaused;
    if (isNew && story.wasSentAgain) story.failedAgainAt = Date.now();
    story.wasSentAgain ||= story.wasPaused && !isPaused;
    story.wasPaused = isPaused;
    return isNew;
  }
}
