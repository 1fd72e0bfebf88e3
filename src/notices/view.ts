// Draws what it is told, and decides nothing.
import type { IHttpResponse } from 'angular';
import type { HttpError } from '../api/errors';
import type { HeldCall } from '../api/http';
import { createFocus } from '../overlay/focus';
import type { Overlay } from '../overlay/overlay';
import { isRead } from '../support/methods';
import { isSuccess } from '../support/statuses';
import { keysOf } from '../support/values';
import { outsideZone } from '../support/zones';
import { draw } from './dom';
import { createHoldBar } from './hold-bar';
import { createNoticeList } from './notice-list';
import type { Texts } from './texts';

/** The milliseconds between two checks of whether the user has had time to read. */
const TICK = 250;

export interface View {
  showFailure(error: HttpError): void;
  showHeld(calls: HeldCall[]): void;
  noteSuccess(response: IHttpResponse<unknown> | undefined): void;
  remove(): void;
}

export function createView(overlay: Overlay, texts: Texts): View {
  const list = createNoticeList(texts);
  const bar = createHoldBar(texts);
  const focus = createFocus(overlay);
  const stack = document.createElement('section');
  const find = (selector: string): HTMLElement | null => stack.querySelector(selector);
  let timer: number | undefined;
  /** By selector, since the notices and the outbox each scroll by themselves. */
  const frames: Record<string, number> = {};
  let isRemoved = false;

  function redraw(): void {
    if (isRemoved) return;
    focus.keepDuring(
      () => {
        draw(stack, [bar.shape(), list.shape()]);
        // Tab comes in here, where no key does anything.
        stack.tabIndex = find('button') ? 0 : -1;
      },
      () => (stack.tabIndex ? null : stack),
    );

    const isShowing = !!find('.card');
    // With no name, an empty section is no landmark.
    stack.setAttribute('aria-label', isShowing ? texts.say('region') : '');
    outsideZone(() => {
      listen(isShowing);
      if (list.isTimed() || bar.isTimed()) timer ??= window.setTimeout(tick, TICK);
    });
  }

  function listen(isOn: boolean): void {
    focus.listen(isOn);
    // The bar's words depend on it.
    ['online', 'offline'].forEach((type) =>
      window[isOn ? 'addEventListener' : 'removeEventListener'](type, redraw),
    );
  }

  function tick(): void {
    timer = undefined;
    if (document.visibilityState !== 'hidden') {
      bar.pass(TICK);
      if (!find('.failures:hover, .failures:focus-within')) list.pass(TICK);
    }
    redraw();
  }

  function closeAtEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    // It would close a modal dialog of the app's.
    event.preventDefault();
    const within = (event.target as Element).closest('.card') ?? stack;
    (within.querySelector<HTMLElement>('.close') ?? within.querySelector<HTMLElement>('.fold'))?.click();
  }

  /** As far as is needed to show its end, but not past its start. Once for a whole flood, since it needs a layout. */
  function scrollTo(selector: string): void {
    function scroll(): void {
      const card = find(selector);
      const list = card?.closest('.list');
      if (card && list) list.scrollTop = card.offsetTop + Math.min(card.offsetHeight - list.clientHeight, 0);
    }
    cancelAnimationFrame(frames[selector]);
    frames[selector] = outsideZone(() => requestAnimationFrame(scroll));
  }

  stack.className = 'stack';
  stack.addEventListener('keydown', closeAtEscape);
  stack.addEventListener('click', redraw);
  // Material's dialog leaves alone what has this. Screen readers hear only of changes in what is there already.
  overlay.host.setAttribute('aria-live', 'off');
  overlay.root.appendChild(stack);
  overlay.show();
  redraw();

  return {
    showFailure(error) {
      list.add(error);
      redraw();
      scrollTo('.newest');
    },

    showHeld(calls) {
      if (bar.update(calls)) scrollTo('.paused');
      redraw();
    },

    /** An old interceptor may have made a value of a failure. */
    noteSuccess(response) {
      const { config, status = 0 } = response ?? {};
      if (!config || !isSuccess(status) || !find('.card')) return;
      list.noteSuccess(config);
      if (!isRead(config.method)) bar.noteSaved(String(config.url).split(/[?#;]/)[0]);
      redraw();
    },

    remove() {
      isRemoved = true;
      window.clearTimeout(timer);
      keysOf(frames).forEach((selector) => cancelAnimationFrame(frames[selector]));
      listen(false);
      overlay.remove();
    },
  };
}
