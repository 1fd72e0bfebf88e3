/** Returns a function that stops listening. */
export function listen<Heard extends Event>(
  target: EventTarget,
  type: string,
  listener: (event: Heard) => void,
): () => void {
  target.addEventListener(type, listener as EventListener);
  // A spec's stand-in for `$window` may have only the one method.
  return () => target.removeEventListener?.(type, listener as EventListener);
}
