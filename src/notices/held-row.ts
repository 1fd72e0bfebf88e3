// One held call, or neighbours that the user could not tell apart.
import type { HeldCall, HeldReason } from '../api/http';
import type api from '../api/notices';
import { button, keyed, type Shape, shape, unannounced } from './dom';
import { labelOf, timeOf } from './labels';
import { discard, isPaused, isWrite, send, storyOf } from './outbox';
import type { Texts } from './texts';

const PAUSES: Partial<Record<HeldReason, api.TextName>> = {
  'fails alone': 'failsAlone',
  'left the view': 'leftView',
  'too old': 'tooOld',
};

/** `isRepeat` says that an equal POST stands above it. */
export function rowShape(calls: HeldCall[], isRepeat: boolean, texts: Texts): Shape {
  const [call] = calls;
  const { state } = call;
  const count = calls.length;
  const label = labelOf(call, texts);
  // With no words for it, the end of its URL may still name its record.
  const subject = isWrite(call)
    ? (call.subject ?? call.url.split('/').filter(Boolean).slice(-2).join(' '))
    : '';
  const values = { label, count };

  const words = shape('div.text', [
    unannounced('strong', state === 'paused' ? label : texts.say(state, values, 'waiting')),
    count > 1 && shape('span.count', texts.say('times', values)),
    shape('span.quiet', timeOf(call.since!)),
    shape('p.subject', subject),
    shape('p', sentencesFor(call, isRepeat, texts).filter(Boolean).join(' ')),
  ]);
  const buttons = shape('div.buttons', [
    isPaused(call) &&
      button('main.acts', texts.say(call.mayHaveArrived ? 'sendAgain' : 'send'), () => calls.forEach(send)),
    !storyOf(call).isDiscarded && button('acts', texts.say('discard'), () => calls.forEach(discard)),
  ]);
  const attributes = { role: 'group', 'aria-label': `${label} ${subject}`.trim() };
  return keyed(call, shape(`div.row.${state}`, [words, buttons], attributes));
}

function sentencesFor(call: HeldCall, isRepeat: boolean, texts: Texts): unknown[] {
  const { reason, mayHaveArrived, message } = call;
  const { isDiscarded, failedAgainAt, isSavedSince } = storyOf(call);
  const doubt = mayHaveArrived ? 'mayBeSaved' : 'notSent';
  const hint = (name: api.TextName, label?: string): string => texts.hint(name, { label }, doubt);
  if (isDiscarded) return [hint('discarding')];
  if (!isPaused(call)) return [reason === 'behind' && texts.say('decideFirst')];
  return [
    isRepeat && hint('same'),
    texts.say(PAUSES[reason!] ?? doubt, {}, doubt),
    isSavedSince && hint('savedSince'),
    failedAgainAt !== undefined && hint('failedAgain', timeOf(failedAgainAt)),
    message,
  ];
}
