// The browser's events that holding listens to.

/** No listener stays while nothing is held. With a write, the browser asks before the page is left. */
type Watch = (hasCall: boolean, hasWrite: boolean) => void;

/** `onHope` is called when the browser comes online, or the tab is shown. */
export function createBrowserWatch(onHope: () => void): Watch {
  const listening: Record<string, boolean> = {};

  function listen(target: EventTarget, type: string, isWanted: boolean, listener: EventListener): void {
    if (isWanted === !!listening[type]) return;
    listening[type] = isWanted;
    target[isWanted ? 'addEventListener' : 'removeEventListener'](type, listener);
  }

  function hope({ type }: Event): void {
    if (type === 'online' || document.visibilityState !== 'hidden') onHope();
  }

  return (hasCall, hasWrite) => {
    listen(window, 'online', hasCall, hope);
    listen(document, 'visibilitychange', hasCall, hope);
    listen(window, 'beforeunload', hasWrite, askToStay);
  };
}

function askToStay(event: Event): void {
  event.preventDefault();
  // Older browsers go by this.
  event.returnValue = true;
}
