// The elements that hold our own views. They cover no message, and using them is no action of the user's.

export const INSPECTOR_TAG = 'q-guard-inspector';
export const NOTICES_TAG = 'q-guard-notices';

export function isOurOverlay(target: EventTarget | null): boolean {
  const name = (target as Element | null)?.localName;
  return name === INSPECTOR_TAG || name === NOTICES_TAG;
}
