import { listOf } from '../../support/values';
import type { Log } from '../logging/log';

export type Listener<Event> = (event: Event) => unknown;

export class Listeners<Event> {
  private readonly entries = new Set<{ listener: Listener<Event> }>();

  constructor(private readonly log: Log) {}

  /** Returns a function that removes the listener. */
  add(listener: Listener<Event>): () => void {
    const entry = { listener };
    this.entries.add(entry);
    return () => {
      this.entries.delete(entry);
    };
  }

  isEmpty(): boolean {
    return !this.entries.size;
  }

  announce(event: Event): void {
    const { entries, log } = this;
    // A listener that is added meanwhile waits for the next event.
    listOf(entries).forEach((entry) => {
      if (entries.has(entry)) log.watchAsyncResult(log.callSafely(entry.listener, event));
    });
  }
}
