// Draws the outbox: what is going on, a row for each change, and the buttons for them all.
import type { HeldCall } from '../api/http';
import { button, type Shape, shape, signButton, unannounced } from './dom';
import { rowShape } from './held-row';
import { labelOf, timeOf } from './labels';
import {
  continueStory,
  discard,
  groupsOf,
  isPaused,
  isWrite,
  nextOutbox,
  type Outbox,
  repeatTestFor,
  send,
  storyOf,
} from './outbox';
import type { Texts } from './texts';

/** The next come into view as the user deals with these. */
const ROW_LIMIT = 20;
const GOOD_NEWS_TIME = 3000;

export interface HoldBar {
  /** Returns true if a decision has come, and is the only one. Among others, the user may be pointing at a button. */
  update(calls: HeldCall[]): boolean | undefined;
  noteSaved(url: string): void;
  isTimed(): boolean;
  pass(milliseconds: number): void;
  shape(): Shape;
}

export function createHoldBar(texts: Texts): HoldBar {
  let outbox: Outbox = { calls: [] };
  let isFolded = false;
  let goodNewsLeft = 0;
  let tooLate: HeldCall | undefined;

  function cards(): (Shape | false | undefined)[] {
    const { length } = outbox.calls;
    const unfold = (): unknown => (isFolded = false);
    return [
      tooLate && lateShape(tooLate, texts, () => (tooLate = undefined)),
      length > 0 && !isFolded && barShape(outbox, texts, () => (isFolded = true)),
      isFolded &&
        button('card.held.pill', `${length}`, unfold, {
          'aria-label': `${titleOf(outbox, texts)}: ${length}`,
        }),
      !length && goodNewsLeft > 0 && shape('div.card.sent', texts.say('sent')),
    ];
  }

  return {
    update(calls) {
      outbox = nextOutbox(outbox, calls);
      calls.forEach(continueStory);
      const { needsDecision, isAllSaved } = outbox;
      tooLate = outbox.tooLate ?? tooLate;
      isFolded &&= !needsDecision && calls.length > 0;
      if (isAllSaved || calls.length) goodNewsLeft = isAllSaved && !tooLate ? GOOD_NEWS_TIME : 0;
      return needsDecision && calls.filter(isPaused).length < 2;
    },
    noteSaved(url) {
      outbox.calls.forEach((call) => (storyOf(call).isSavedSince ||= call.url === url && isPaused(call)));
    },
    isTimed: () => goodNewsLeft > 0,
    pass: (milliseconds) => (goodNewsLeft -= milliseconds),
    shape: () => shape('div.list.outbox', cards(), { role: 'status', 'aria-atomic': 'false' }),
  };
}

function barShape(outbox: Outbox, texts: Texts, onFold: () => void): Shape {
  const { calls, isDown } = outbox;
  const isRepeat = repeatTestFor(calls);
  const [head] = calls.filter(({ state, reason }) => state === 'sending' || reason === 'outage');
  const toSend = calls.filter((call) => isPaused(call) && !isRepeat(call));
  // A call that is not paused has no pause to end, so this sends nothing twice.
  const tryNow = (): void =>
    calls
      .filter(({ reason }) => reason === 'outage')
      .slice(0, 1)
      .forEach(send);

  const groups = groupsOf(calls);
  // Beyond the limit, those that need a decision are still shown, since they hold up the others.
  let pausedLeft = ROW_LIMIT;
  const rows = groups
    .filter(([call], index) => (isPaused(call) && pausedLeft-- > 0) || index < ROW_LIMIT)
    .map((group) => rowShape(group, isRepeat(group[0]), texts));

  return shape('div.card.held', [
    shape('div.head', [
      shape('strong.text', titleOf(outbox, texts)),
      signButton('fold', texts.say('fold'), onFold),
    ]),
    isDown && shape('p', head?.message),
    isDown && unannounced('p.quiet', adviceFor(head?.retryAt, texts)),
    shape('div.rows', rows),
    groups.length > rows.length &&
      shape('p.quiet', texts.say('more', { count: groups.length - rows.length })),
    shape('div.buttons', [
      isDown && button('acts', texts.say('tryNow'), tryNow),
      buttonForAll(toSend, 'send', send, texts),
      buttonForAll(calls.filter(isWrite), 'discard', discard, texts),
    ]),
  ]);
}

function buttonForAll(
  calls: HeldCall[],
  verb: 'send' | 'discard',
  act: (call: HeldCall) => void,
  texts: Texts,
): Shape | false {
  const { length } = calls;
  return (
    length > 1 && button('acts', `${texts.say(`${verb}All`, {}, verb)} (${length})`, () => calls.forEach(act))
  );
}

function titleOf({ calls, isDown }: Outbox, texts: Texts): string {
  if (isDown) return texts.say('unreachable');
  if (calls.some(isPaused)) return texts.say('wasUnreachable');
  return texts.say(
    calls.some(({ reason }) => reason === 'session') ? 'signingIn' : 'catchingUp',
    {},
    'unreachable',
  );
}

function adviceFor(retryAt: number | undefined, texts: Texts): string {
  const advice = texts.say(window.navigator.onLine === false ? 'offline' : 'keepOpen', {}, 'keepOpen');
  return retryAt ? `${advice} ${texts.hint('nextTry', { label: timeOf(retryAt) }, 'keepOpen')}` : advice;
}

function lateShape(call: HeldCall, texts: Texts, onDismiss: () => void): Shape {
  return shape('div.card.failure', [
    shape('p.text', texts.say('tooLate', { label: `${labelOf(call, texts)} ${call.subject ?? ''}`.trim() })),
    signButton('close', texts.say('dismiss'), onDismiss),
  ]);
}
