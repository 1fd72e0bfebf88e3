// How long the app gets to catch a failure or to show it.
import { finishQueuedWork } from '../../angular/digest';
import { startQuietTimer } from '../../angular/timers';
import type { FailedCall } from '../failures/failed-call';
import type { Runtime } from '../runtime';

/** With `shownIn`, the milliseconds that the app gets to show a failure: enough for a modal to fade in. */
export const SHOWING_TIME = 400;

/** The milliseconds in all for a message that is there by then, but is still fading, sliding or scrolling in. */
export const ARRIVING_TIME = 1000;

/** Gives `false` for no wait. */
export function waitFor({ settings: { grace } }: Runtime, call: FailedCall | undefined): number | false {
  return call?.findMessage ? Math.max(SHOWING_TIME, Number(grace)) : grace;
}

export function after({ $injector }: Runtime, wait: number | false, callback: () => void): void {
  if (wait === false) return callback();
  function whenOver(): void {
    // A handler that came during the wait may not have run yet.
    finishQueuedWork($injector.get('$rootScope'));
    callback();
  }
  startQuietTimer($injector, whenOver, wait);
}
