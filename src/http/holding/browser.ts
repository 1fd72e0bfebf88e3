// All that holding needs of the browser.

export interface Browser {
  isOnline(): boolean;
  /** Calls back when the browser comes online, or the tab is shown. Returns a function that ends that. */
  watch(onHope: () => void): () => void;
  /** Makes the browser ask before the page is left. Returns a function that ends that. */
  guardPage(): () => void;
}

export const BROWSER: Browser = {
  isOnline: () => window.navigator.onLine !== false,

  watch(onHope) {
    const stoppers = [
      listen(window, 'online', onHope),
      listen(document, 'visibilitychange', () => document.visibilityState !== 'hidden' && onHope()),
    ];
    return () => stoppers.forEach((stop) => stop());
  },

  guardPage: () =>
    listen(window, 'beforeunload', (event) => {
      event.preventDefault();
      // Older browsers go by this.
      event.returnValue = true;
    }),
};

function listen(target: EventTarget, type: string, listener: (event: Event) => void): () => void {
  target.addEventListener(type, listener);
  return () => target.removeEventListener(type, listener);
}
