// What the user has seen of the held calls, and what has come of them. It draws nothing.
import type { HeldCall } from '../api/http';
import { isRead } from '../support/methods';
import { ensure } from '../support/values';

/** What has happened to a held call, as far as the user has seen. */
export interface Story {
  wasPaused?: boolean;
  wasSentAgain?: boolean;
  failedAgainAt?: number;
  isSavedSince?: boolean;
  isDiscarded?: boolean;
}

export interface Outbox {
  readonly calls: HeldCall[];
  /** Whether the server is known to be down. A try that is under way does not change that. */
  readonly isDown?: boolean;
  /** Whether a write has failed since the list was last empty. */
  readonly hasLost?: boolean;

  // These three say what the latest change has brought.
  readonly needsDecision?: boolean;
  readonly isAllSaved?: boolean;
  /** A write that was saved although the user had discarded it. */
  readonly tooLate?: HeldCall;
}

const stories = new WeakMap<HeldCall, Story>();

export function storyOf(call: HeldCall): Story {
  return ensure(stories, call, () => ({}));
}

export function isWrite({ method }: HeldCall): boolean {
  return !isRead(method);
}

export function isPaused({ state }: HeldCall): boolean {
  return state === 'paused';
}

export function nextOutbox(earlier: Outbox, calls: HeldCall[]): Outbox {
  const staying = new Set(calls);
  const ended = earlier.calls.filter((call) => !staying.has(call) && call.outcome !== 'discarded');
  const writes = ended.filter(isWrite);
  const saved = writes.filter(({ outcome }) => outcome === 'saved');
  const hasLost = earlier.hasLost || saved.length < writes.length;
  const isSending = calls.some(({ state }) => state === 'sending');
  const justPaused = calls.filter((call) => isPaused(call) && !storyOf(call).wasPaused);
  return {
    calls,
    isDown: isSending ? earlier.isDown && !ended.length : calls.some(({ reason }) => reason === 'outage'),
    hasLost: hasLost && calls.length > 0,
    needsDecision: justPaused.length > 0,
    isAllSaved: saved.length > 0 && !hasLost && !calls.some(isWrite),
    tooLate: saved.filter((call) => storyOf(call).isDiscarded).pop(),
  };
}

export function send(call: HeldCall): void {
  call.send();
}

export function discard(call: HeldCall): void {
  storyOf(call).isDiscarded = true;
  call.discard();
}

/** The calls of each row, with the reads last. */
export function groupsOf(calls: HeldCall[]): HeldCall[][] {
  const groups: HeldCall[][] = [];
  let earlierLooks = '';
  calls
    .filter(isWrite)
    .concat(calls.filter((call) => !isWrite(call)))
    .forEach((call) => {
      const { method, url, label, subject, reason } = call;
      const looks = [
        label,
        isWrite(call) && [method, url, subject, isPaused(call) && reason, storyOf(call).isDiscarded],
      ].join();
      // Each of those is a decision of its own.
      const standsAlone = method === 'DELETE' || reason === 'may be done twice';
      if (looks === earlierLooks && !standsAlone) groups[groups.length - 1].push(call);
      else groups.push([call]);
      earlierLooks = looks;
    });
  return groups;
}

/** Gives a test of whether a call is the same as an earlier one, which is in the list or has been saved. */
export function repeatTestFor(calls: HeldCall[]): (call: HeldCall) => boolean {
  const firsts = new Map<HeldCall, HeldCall>();
  calls.forEach((call) => firsts.has(call.sameAs ?? call) || firsts.set(call.sameAs ?? call, call));
  return (call) => call.sameAs?.outcome === 'saved' || firsts.get(call.sameAs ?? call) !== call;
}

/** To be called after `nextOutbox`, which finds what is new by these stories. */
export function continueStory(call: HeldCall): void {
  const story = storyOf(call);
  if (isPaused(call) && !story.wasPaused && story.wasSentAgain) story.failedAgainAt = Date.now();
  story.wasSentAgain ||= story.wasPaused && !isPaused(call);
  story.wasPaused = isPaused(call);
}
