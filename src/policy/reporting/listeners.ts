import { listOf } from '../../support/values';
import type { Log } from '../logging/log';

export type Listener<Event> = (event: Event) => unknown;

/** A function that is added twice has two entries, and is called twice. */
export type Listeners<Event> = Set<{ readonly listener: Listener<Event> }>;

/** Returns a function that removes the listener. */
export function addListener<Event>(listeners: Listeners<Event>, listener: Listener<Event>): () => void {
  const entry = { listener };
  listeners.add(entry);
  return () => void listeners.delete(entry);
}

export function announce<Event>(listeners: Listeners<Event>, event: Event, log: Log): void {
  // A listener that is added meanwhile waits for the next event.
  listOf(listeners).forEach((entry) => {
    if (listeners.has(entry)) log.watchAsyncResult(log.callSafely(entry.listener, event));
  });
}
