// Draws the outbox: what is going on, a row for each change, and the buttons for them all.
import type { HeldCall } from '../api/http';
import { isRead } from '../support/methods';
import { button, element, quietLine, setChildren, setText } from './dom';
import { HeldRow } from './held-row';
import { labelOf, timeOf } from './labels';
import { Outbox } from './outbox';
import type { Texts } from './texts';

/** The next come into view as the user deals with these. */
const ROW_LIMIT = 20;
const GOOD_NEWS_TIME = 3000;

export class HoldBar {
  readonly element = element('div', 'list outbox');
  readonly outbox = new Outbox((call) => (this.tooLate = call));
  private rows = new Map<HeldCall, HeldRow>();
  private isFolded = false;
  private goodNewsLeft = 0;
  private tooLate: HeldCall | undefined = undefined;

  private readonly title = element('strong', 'text');
  private readonly fold = button('fold', () => this.setFolded(true));
  private readonly message = element('p');
  private readonly advice = quietLine();
  private readonly list = element('div', 'rows');
  private readonly more = element('p', 'quiet');
  // A call that is not paused has no pause to end, so this sends nothing twice.
  private readonly tryNow = button('plain acts', () => this.waiting()[0]?.send());
  private readonly sendAll = button('plain acts', () => this.toSend().forEach((call) => call.send()));
  private readonly discardAll = button('plain acts', () => this.discard(this.writes()));
  private readonly bar = element('div', 'card held', [
    element('div', 'head', [this.title, this.fold]),
    this.message,
    this.advice,
    this.list,
    this.more,
    element('div', 'buttons', [this.tryNow, this.sendAll, this.discardAll]),
  ]);
  private readonly pill = button('card held pill', () => this.setFolded(false));
  private readonly sent = element('div', 'card sent');
  private readonly lateNews = element('p', 'text');
  private readonly dismiss = button('close', () => ((this.tooLate = undefined), this.onChange()));
  private readonly late = element('div', 'card failure', [this.lateNews, this.dismiss]);

  constructor(private readonly onChange: () => void) {
    this.element.setAttribute('role', 'status');
    this.element.setAttribute('aria-atomic', 'false');
  }

  update(calls: HeldCall[]): void {
    const { needsDecision, isAllSaved } = this.outbox.update(calls);
    this.isFolded &&= !needsDecision && calls.length > 0;
    if (isAllSaved || calls.length) this.goodNewsLeft = isAllSaved && !this.tooLate ? GOOD_NEWS_TIME : 0;
  }

  isTimed(): boolean {
    return this.goodNewsLeft > 0;
  }

  pass(milliseconds: number): void {
    this.goodNewsLeft -= milliseconds;
  }

  draw(texts: Texts): void {
    const { tooLate, outbox } = this;
    const card = outbox.calls.length ? (this.isFolded ? this.pill : this.bar) : this.isTimed() && this.sent;
    setChildren(
      this.element,
      [tooLate && this.late, card].filter((each) => !!each),
    );
    setText(this.sent, texts.say('sent'));
    this.dismiss.setAttribute('aria-label', texts.say('dismiss'));
    if (tooLate)
      setText(
        this.lateNews,
        texts.say('tooLate', { label: `${labelOf(tooLate, texts)} ${tooLate.subject ?? ''}`.trim() }),
      );
    this.drawSummary(texts);
    this.drawRows(texts);
  }

  private drawSummary(texts: Texts): void {
    const { calls, isDown } = this.outbox;
    const has = (test: (call: HeldCall) => boolean): boolean => calls.some(test);
    const needsDecision = has(({ state }) => state === 'paused');
    const otherwise = has(({ reason }) => reason === 'session') ? 'signingIn' : 'catchingUp';
    const title = texts.say(
      isDown ? 'unreachable' : needsDecision ? 'wasUnreachable' : otherwise,
      {},
      needsDecision && !isDown ? undefined : 'unreachable',
    );
    const [head] = calls.filter(({ state, reason }) => state === 'sending' || reason === 'outage');
    const advice =
      window.navigator.onLine === false ? texts.say('offline', {}, 'keepOpen') : texts.say('keepOpen');
    const nextTry = head?.retryAt
      ? texts.hint('nextTry', { label: timeOf(head.retryAt, true) }, 'keepOpen')
      : '';
    const [toSend, writes] = [this.toSend().length, this.writes().length];

    setText(this.title, title);
    setText(this.pill, `${title} (${calls.length})`);
    this.pill.setAttribute('aria-expanded', 'false');
    this.fold.setAttribute('aria-label', texts.say('fold'));
    setText(this.message, isDown ? head?.message : '');
    setText(this.advice, isDown ? `${advice} ${nextTry}`.trim() : '');
    setText(this.tryNow, isDown ? texts.say('tryNow') : '');
    setText(this.sendAll, toSend > 1 ? texts.say('sendAll', { count: toSend }) : '');
    setText(this.discardAll, writes > 1 ? texts.say('discardAll', { count: writes }) : '');
  }

  private drawRows(texts: Texts): void {
    const { outbox } = this;
    const groups = outbox.groups();
    const repeats = outbox.repeats();
    const rows = new Map<HeldCall, HeldRow>();
    const used = new Set<HeldRow>();
    // Beyond the limit, those that need a decision are still shown, since they hold up the others.
    let pausedLeft = ROW_LIMIT;
    const shown = groups.filter(
      ([{ state }], index) => (state === 'paused' && pausedLeft-- > 0) || index < ROW_LIMIT,
    );

    const elements = shown.map((calls) => {
      const earlier = this.rows.get(calls[0]);
      const row = earlier && !used.has(earlier) ? earlier : new HeldRow((meant) => this.discard(meant));
      used.add(row);
      calls.forEach((call) => rows.set(call, row));
      row.draw(calls, outbox.storyOf(calls[0]), repeats.has(calls[0]), texts);
      return row.element;
    });
    this.rows = rows;
    setChildren(this.list, elements);
    const count = groups.length - shown.length;
    setText(this.more, count ? texts.say('more', { count }) : '');
  }

  private setFolded(isFolded: boolean): void {
    this.isFolded = isFolded;
    this.onChange();
  }

  private discard(calls: HeldCall[]): void {
    this.outbox.discard(calls);
    this.onChange();
  }

  private waiting(): HeldCall[] {
    return this.outbox.calls.filter(({ reason }) => reason === 'outage');
  }

  private writes(): HeldCall[] {
    return this.outbox.calls.filter(({ method }) => !isRead(method));
  }

  private toSend(): HeldCall[] {
    const repeats = this.outbox.repeats();
    return this.outbox.calls.filter((call) => call.state === 'paused' && !repeats.has(call));
  }
}
