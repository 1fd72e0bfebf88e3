// Says that the server cannot be reached, and what is waiting.
import type { HeldCall } from '../api/http';
import { listOf } from '../support/values';
import { isRead } from '../support/methods';
import { button, element, setChildren, setText } from './dom';
import { PausedRow } from './paused-row';
import type { Texts } from './texts';

const NAME_LIMIT = 3;
/** The next come into view as the user deals with these. */
const ROW_LIMIT = 20;
const GOOD_NEWS_TIME = 3000;

export class HoldBar {
  readonly element = element('div', 'list');
  private calls: HeldCall[] = [];
  /** A write has left the held calls without being saved. */
  private hasLoss = false;
  private readonly rows = new WeakMap<HeldCall, PausedRow>();
  private goodNewsLeft = 0;

  private readonly title = element('strong');
  private readonly names = element('p');
  private readonly advice = element('p', 'quiet');
  // A call that is not paused has no pause to end, so this sends nothing twice.
  private readonly tryNow = button('main', () => this.unpaused()[0]?.send());
  private readonly discardAll = button('plain', () => this.unpaused().forEach((call) => call.discard()));
  private readonly buttons = element('div', 'buttons', [this.tryNow, this.discardAll]);
  private readonly paused = element('div');
  private readonly more = element('p', 'quiet');
  private readonly bar = element('div', 'card held', [
    element('div', 'text', [this.title, this.names, this.advice, this.buttons, this.paused, this.more]),
  ]);
  private readonly goodNews = element('div', 'card sent');

  constructor() {
    this.element.setAttribute('role', 'status');
    this.element.setAttribute('aria-atomic', 'false');
  }

  update(calls: HeldCall[]): void {
    const staying = new Set(calls);
    const gone = this.calls.filter((call) => !staying.has(call));
    const isSent = ({ outcome }: HeldCall): boolean => outcome === 'saved';
    this.hasLoss ||= gone.some((call) => !isRead(call.method) && !isSent(call));
    this.goodNewsLeft = !calls.length && !this.hasLoss && gone.some(isSent) ? GOOD_NEWS_TIME : 0;
    this.hasLoss &&= calls.length > 0;
    this.calls = calls;
  }

  isTimed(): boolean {
    return this.goodNewsLeft > 0;
  }

  pass(milliseconds: number): void {
    this.goodNewsLeft -= milliseconds;
  }

  draw(texts: Texts): void {
    setText(this.goodNews, texts.say('sent'));
    setChildren(this.element, this.calls.length ? [this.bar] : this.isTimed() ? [this.goodNews] : []);

    const waiting = this.unpaused();
    const paused = this.calls.filter(({ state }) => state === 'paused');
    const isTrying = waiting.some(({ reason }) => reason !== 'behind');
    const names = waiting.length
      ? texts.say('waiting', { label: namesOf(waiting, texts), count: waiting.length })
      : '';
    setText(this.title, texts.say(isTrying ? 'unreachable' : 'wasUnreachable'));
    setText(this.names, names);
    setText(this.advice, names && texts.say(isTrying ? 'keepOpen' : 'decideFirst'));
    setText(this.tryNow, texts.say('tryNow'));
    setText(this.discardAll, texts.say('discard'));
    this.buttons.hidden = !waiting.length;
    this.tryNow.hidden = !isTrying;

    const count = paused.length - ROW_LIMIT;
    setChildren(
      this.paused,
      paused.slice(0, ROW_LIMIT).map((call) => this.drawRow(call, texts)),
    );
    setText(this.more, count > 0 ? texts.say('more', { count }) : '');
  }

  private drawRow(call: HeldCall, texts: Texts): Element {
    const row = this.rows.get(call) ?? new PausedRow(call);
    this.rows.set(call, row);
    row.draw(texts);
    return row.element;
  }

  private unpaused(): HeldCall[] {
    return this.calls.filter(({ state }) => state !== 'paused');
  }
}

function namesOf(calls: HeldCall[], texts: Texts): string {
  const distinct = new Set<string>();
  const [change, loading] = [texts.say('change'), texts.say('loading')];
  calls.forEach((call) => distinct.add(call.label ?? (isRead(call.method) ? loading : change)));
  const names = listOf(distinct);
  const count = names.length - NAME_LIMIT;
  return names.slice(0, NAME_LIMIT).join(', ') + (count > 0 ? ` ${texts.say('more', { count })}` : '');
}
