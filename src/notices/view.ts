// Draws what it is told, and decides nothing.
import type { IHttpResponse } from 'angular';
import type { HttpError } from '../api/errors';
import type { HeldCall } from '../api/http';
import { Focus } from '../overlay/focus';
import type { Overlay } from '../overlay/overlay';
import { isRead } from '../support/methods';
import { outsideZone } from '../support/zones';
import { element } from './dom';
import { HoldBar } from './hold-bar';
import { NoticeList } from './notice-list';
import type { Texts } from './texts';

/** The milliseconds between two checks of whether the user has had time to read. */
const TICK = 250;

export class View {
  private readonly list = new NoticeList(() => this.draw());
  private readonly bar = new HoldBar(() => this.draw());
  private readonly stack = element('section', 'stack', [this.bar.element, this.list.element]);
  private readonly focus = new Focus(this.overlay);
  private timer: number | undefined = undefined;
  private frame = 0;
  private isRemoved = false;
  private readonly redraw = (): void => this.draw();

  constructor(
    private readonly overlay: Overlay,
    private readonly texts: Texts,
  ) {
    // Material's dialog leaves alone what has this. Screen readers hear only of changes in what is there already.
    overlay.host.setAttribute('aria-live', 'off');
    this.stack.addEventListener('keydown', (event) => this.closeAtEscape(event));
    overlay.root.appendChild(this.stack);
    overlay.show();
  }

  showFailure(error: HttpError): void {
    const { list } = this;
    const { element: card } = list.add(error);
    this.draw();
    // Once for a whole flood, since it needs a layout.
    window.cancelAnimationFrame(this.frame);
    this.frame = outsideZone(() =>
      window.requestAnimationFrame(() => (list.element.scrollTop = card.offsetTop)),
    );
  }

  /** An old interceptor may have made a value of a failure. */
  noteSuccess(response: IHttpResponse<unknown> | undefined): void {
    const { config, status = 0 } = response ?? {};
    if (!config || status < 200 || status >= 300 || !this.isShowing()) return;
    this.list.noteSuccess(config);
    if (!isRead(config.method)) this.bar.outbox.noteSaved(String(config.url).split(/[?#;]/)[0]);
    this.draw();
  }

  showHeld(calls: HeldCall[]): void {
    this.bar.update(calls);
    this.draw();
  }

  remove(): void {
    this.isRemoved = true;
    window.clearTimeout(this.timer);
    window.cancelAnimationFrame(this.frame);
    this.listen(false);
    this.overlay.remove();
  }

  private draw(): void {
    const { list, bar, stack, texts } = this;
    if (this.isRemoved) return;
    this.focus.keepDuring(
      () => {
        [list, bar].forEach((part) => part.draw(texts));
        // Tab comes in here, where no key does anything.
        stack.tabIndex = stack.querySelector('button') ? 0 : -1;
      },
      () => (stack.tabIndex ? null : stack),
    );

    const isShowing = this.isShowing();
    // With no name, an empty section is no landmark.
    stack.setAttribute('aria-label', isShowing ? texts.say('region') : '');
    outsideZone(() => {
      this.listen(isShowing);
      if (list.isTimed() || bar.isTimed()) this.timer ??= window.setTimeout(() => this.tick(), TICK);
    });
  }

  private isShowing(): boolean {
    return !!this.stack.querySelector('.card');
  }

  private closeAtEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    // It would close a modal dialog of the app's.
    event.preventDefault();
    const within = (event.target as Element).closest('.card') ?? this.stack;
    (within.querySelector<HTMLElement>('.close') ?? within.querySelector<HTMLElement>('.fold'))?.click();
  }

  private listen(isOn: boolean): void {
    this.focus.listen(isOn);
    // The bar's words depend on it.
    for (const type of ['online', 'offline'])
      window[isOn ? 'addEventListener' : 'removeEventListener'](type, this.redraw);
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
