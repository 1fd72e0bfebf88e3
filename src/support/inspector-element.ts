/** The element that holds the inspector's panel. It covers no message, and using it is no action of the user's. */
export const INSPECTOR_TAG = 'q-guard-inspector';

export function isInspector(target: EventTarget | null): boolean {
  return (target as Element | null)?.localName === INSPECTOR_TAG;
}
