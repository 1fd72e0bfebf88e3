// One held write, or neighbours that the user could not tell apart, or all the held reads.
import type { HeldCall, HeldReason } from '../api/http';
import type api from '../api/notices';
import { isRead } from '../support/methods';
import { button, element, setText } from './dom';
import { labelOf, timeOf } from './labels';
import type { Texts } from './texts';

const PAUSES: Partial<Record<HeldReason, api.TextName>> = {
  'fails alone': 'failsAlone',
  'left the view': 'leftView',
  'too old': 'tooOld',
};

/** What has happened to a held call, as far as the user has seen. */
export interface Story {
  wasPaused?: boolean;
  wasSentAgain?: boolean;
  failedAgainAt?: number;
  isSavedSince?: boolean;
  isDiscarded?: boolean;
}

export class HeldRow {
  private calls: HeldCall[] = [];
  private readonly title = element('strong');
  private readonly times = element('span', 'count');
  private readonly subject = element('p', 'subject');
  private readonly time = element('span', 'quiet');
  private readonly why = element('p');
  private readonly send = button('main acts', () => this.calls.forEach((call) => call.send()));
  private readonly discard = button('plain acts', () => this.onDiscard(this.calls));
  readonly element = element('div', '', [
    element('div', 'text', [this.title, this.times, this.time, this.subject, this.why]),
    element('div', 'buttons', [this.send, this.discard]),
  ]);

  constructor(private readonly onDiscard: (calls: HeldCall[]) => void) {
    this.element.setAttribute('role', 'group');
    // It changes at each try.
    this.title.setAttribute('aria-live', 'off');
  }

  /** `isRepeat` says that an equal POST stands above it. */
  draw(calls: HeldCall[], story: Story, isRepeat: boolean, texts: Texts): void {
    const [call] = (this.calls = calls);
    const { state, method, since = 0, mayHaveArrived } = call;
    const isPaused = state === 'paused';
    const count = calls.length;
    const label = labelOf(call, texts);
    // With no words for it, the end of its URL may still name its record.
    const subject = isRead(method)
      ? ''
      : (call.subject ?? call.url.split('/').filter(Boolean).slice(-2).join(' '));
    const values = { label, count };

    this.element.className = isPaused ? 'row paused' : 'row';
    this.element.setAttribute('aria-label', `${label} ${subject}`.trim());
    setText(this.title, isPaused ? label : texts.say(state, values, 'waiting'));
    setText(this.times, count > 1 ? texts.say('times', values) : '');
    setText(this.time, timeOf(since));
    setText(this.subject, subject);
    setText(this.why, sentencesFor(call, story, isRepeat, texts).filter(Boolean).join(' '));
    setText(this.send, isPaused ? texts.say(mayHaveArrived ? 'sendAgain' : 'send') : '');
    setText(this.discard, story.isDiscarded ? '' : texts.say('discard'));
  }
}

function sentencesFor(call: HeldCall, story: Story, isRepeat: boolean, texts: Texts): unknown[] {
  const { state, reason, mayHaveArrived, message } = call;
  const { isDiscarded, failedAgainAt, isSavedSince } = story;
  const doubt = mayHaveArrived ? 'mayBeSaved' : 'notSent';
  const hint = (name: api.TextName, label?: string): string => texts.hint(name, { label }, doubt);
  if (isDiscarded) return [hint('discarding')];
  if (state !== 'paused') return [reason === 'behind' && texts.say('decideFirst')];
  return [
    isRepeat && hint('same'),
    texts.say(PAUSES[reason!] ?? doubt, {}, doubt),
    isSavedSince && hint('savedSince'),
    failedAgainAt !== undefined && hint('failedAgain', timeOf(failedAgainAt, true)),
    message,
  ];
}
