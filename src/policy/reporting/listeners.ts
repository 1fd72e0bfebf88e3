import { listOf } from '../../support/values';
import type { Log } from '../logging/log';

export type Listener<Event> = (event: Event) => unknown;

export interface Listeners<Event> {
  /** Returns a function that removes the listener. */
  add(listener: Listener<Event>): () => void;
  isEmpty(): boolean;
  announce(event: Event): void;
}

export function createListeners<Event>(log: Log): Listeners<Event> {
  const entries = new Set<{ listener: Listener<Event> }>();
  return {
    add(listener) {
      const entry = { listener };
      entries.add(entry);
      return () => void entries.delete(entry);
    },
    isEmpty: () => !entries.size,
    announce(event) {
      // A listener that is added meanwhile waits for the next event.
      listOf(entries).forEach((entry) => {
        if (entries.has(entry)) log.watchAsyncResult(log.callSafely(entry.listener, event));
      });
    },
  };
}
