// One failure, or several that are equal.
import { isRead } from '../support/methods';
import { type Shape, shape, signButton, unannounced } from './dom';
import type { Failure } from './failure';
import { labelOf } from './labels';
import type { Texts } from './texts';

const FIELD_LIMIT = 5;
/** Beyond this, a wait is said in minutes. */
const MOST_SECONDS = 90;

export interface Notice {
  readonly failure: Failure;
  /** The keys of the calls that it stands for, and that have not succeeded since. */
  readonly calls: Set<string>;
  count: number;
  /** When a `Retry-After` ends, as from `Date.now()`. */
  retryAt: number;
  /** The milliseconds that it has left in view. Missing for a write, which stays until it is dismissed. */
  timeLeft?: number;
}

export function noticeShape(notice: Notice, isNewest: boolean, texts: Texts, onDismiss: () => void): Shape {
  const { failure, count } = notice;
  const { isServers, status, kind, complaints, advice } = failure;
  const own = isServers ? undefined : (texts.sentenceFor(status) ?? texts.sentenceFor(kind));
  const lines = complaints.slice(0, FIELD_LIMIT);
  if (complaints.length > FIELD_LIMIT)
    lines.push(texts.say('more', { count: complaints.length - FIELD_LIMIT }));

  const words = [
    shape('strong', titleOf(failure, texts)),
    count > 1 && shape('span.count', texts.say('times', { count })),
    shape('p', own ?? failure.message),
    lines.length > 0 &&
      shape(
        'ul',
        lines.map((line) => shape('li', line)),
      ),
    unannounced('p.quiet', waitOf(notice, texts) || (advice && texts.hint(advice, {}, 'failed'))),
  ];
  return shape(isNewest ? 'div.card.failure.newest' : 'div.card.failure', [
    shape('div.text', words, { role: 'alert' }),
    signButton('close', texts.say('dismiss'), onDismiss),
  ]);
}

/** The same for failures that the user could not tell apart. */
export function looksOf(failure: Failure): string {
  const { label, status, message, complaints, verdict } = failure;
  return JSON.stringify([plainWordFor(failure), label, status, message, complaints, verdict]);
}

function titleOf(failure: Failure, texts: Texts): string {
  const { label, verdict } = failure;
  const usual = label ? 'failed' : plainWordFor(failure);
  return texts.say(verdict === 'failed' ? usual : verdict, { label: labelOf(failure, texts) }, usual);
}

function plainWordFor({ method }: Failure): 'notLoaded' | 'notDeleted' | 'notSaved' {
  if (isRead(method)) return 'notLoaded';
  return method === 'DELETE' ? 'notDeleted' : 'notSaved';
}

function waitOf({ retryAt }: Notice, texts: Texts): string {
  const seconds = Math.ceil((retryAt - Date.now()) / 1000);
  if (seconds > MOST_SECONDS) return texts.say('waitMinutes', { count: Math.ceil(seconds / 60) });
  return seconds > 0 ? texts.say('waitSeconds', { count: seconds }) : '';
}
