// Draws what it is told, and decides nothing.
import type { HttpError } from '../api/errors';
import type { HeldCall } from '../api/http';
import type { Overlay } from '../overlay/overlay';
import { outsideZone } from '../support/zones';
import { element } from './dom';
import { Focus } from './focus';
import { HoldBar } from './hold-bar';
import { NoticeList } from './notice-list';
import type { Texts } from './texts';

/** The milliseconds between two checks of whether the user has had time to read. */
const TICK = 250;

export class View {
  private readonly list = new NoticeList(() => this.draw());
  private readonly bar = new HoldBar();
  private readonly stack = element('section', 'stack', [this.bar.element, this.list.element]);
  private readonly focus = new Focus(this.overlay);
  private timer: number | undefined = undefined;
  private isRemoved = false;
  private readonly redraw = (): void => this.draw();

  constructor(
    private readonly overlay: Overlay,
    private readonly texts: Texts,
  ) {
    // Material's dialog leaves alone what has this. Screen readers hear only of changes in what is there already.
    overlay.host.setAttribute('aria-live', 'off');
    this.stack.tabIndex = -1;
    overlay.root.appendChild(this.stack);
    overlay.show();
  }

  showFailure(error: HttpError): void {
    const { element } = this.list;
    this.list.add(error);
    this.draw();
    element.scrollTop = element.scrollHeight;
  }

  showHeld(calls: HeldCall[]): void {
    this.bar.update(calls);
    this.draw();
  }

  remove(): void {
    this.isRemoved = true;
    window.clearTimeout(this.timer);
    this.listen(false);
    this.overlay.remove();
  }

  private draw(): void {
    const { list, bar, stack, texts } = this;
    if (this.isRemoved) return;
    this.focus.keepDuring(stack, () => [list, bar].forEach((part) => part.draw(texts)));

    const isShowing = !!stack.querySelector('.card');
    // With no name, an empty section is no landmark.
    stack.setAttribute('aria-label', isShowing ? texts.say('region') : '');
    outsideZone(() => {
      this.listen(isShowing);
      if (list.isTimed() || bar.isTimed()) this.timer ??= window.setTimeout(() => this.tick(), TICK);
    });
  }

  private listen(isOn: boolean): void {
    this.focus.listen(isOn);
    // The bar's words depend on it.
    window[isOn ? 'addEventListener' : 'removeEventListener']('online', this.redraw);
  }

  private tick(): void {
    const { list, bar } = this;
    this.timer = undefined;
    if (document.visibilityState !== 'hidden') {
      bar.pass(TICK);
      if (!list.element.matches(':hover, :focus-within')) list.pass(TICK);
    }
    this.draw();
  }
}
