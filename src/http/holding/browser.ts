// The browser's events that holding listens to.

/** No listener stays while nothing is held. */
export class BrowserWatch {
  private readonly listening = new Set<string>();

  /** `onHope` is called when the browser comes online, or the tab is shown. */
  constructor(private readonly onHope: () => void) {}

  /** With a write, the browser asks before the page is left. */
  watch(hasCall: boolean, hasWrite: boolean): void {
    this.listen(window, 'online', hasCall);
    this.listen(document, 'visibilitychange', hasCall);
    this.listen(window, 'beforeunload', hasWrite, askToStay);
  }

  private listen(target: EventTarget, type: string, isWanted: boolean, listener = this.hope): void {
    if (isWanted === this.listening.has(type)) return;
    this.listening[isWanted ? 'add' : 'delete'](type);
    target[isWanted ? 'addEventListener' : 'removeEventListener'](type, listener);
  }

  private readonly hope = ({ type }: Event): void => {
    if (type === 'online' || document.visibilityState !== 'hidden') this.onHope();
  };
}

function askToStay(event: Event): void {
  event.preventDefault();
  // Older browsers go by this.
  event.returnValue = true;
}
