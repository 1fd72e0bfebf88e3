// A held write that goes only at the user's word.
import type { HeldCall } from '../api/http';
import { button, element, setText } from './dom';
import type { Texts } from './texts';

export class PausedRow {
  private readonly title = element('strong');
  private readonly doubt = element('p');
  private readonly send = button('main', () => this.call.send());
  private readonly discard = button('plain', () => this.call.discard());
  readonly element = element('div', 'paused', [
    this.title,
    this.doubt,
    element('div', 'buttons', [this.send, this.discard]),
  ]);

  constructor(private readonly call: HeldCall) {
    this.element.setAttribute('role', 'group');
  }

  draw(texts: Texts): void {
    const { label = texts.say('change'), mayHaveArrived } = this.call;
    this.element.setAttribute('aria-label', label);
    setText(this.title, label);
    setText(this.doubt, texts.say(mayHaveArrived ? 'mayBeSaved' : 'notSent'));
    setText(this.send, texts.say(mayHaveArrived ? 'sendAgain' : 'send'));
    setText(this.discard, texts.say('discard'));
  }
}
