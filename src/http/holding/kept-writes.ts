// A write that was held may get a 401, which an interceptor of the app's keeps while it renews the session.
import { listOf } from '../../support/values';
import type { Clock } from './hold-queue';

/** For so long, the later writes of its record wait for that interceptor to send it again. */
const KEEPING_TIME = 5000;

export class KeptWrites<Write> {
  private readonly kept = new Map<Write, { write: Write; cancelTimer: () => void }>();

  /** `onTimeUp` is called when a write has been kept for too long to count. */
  constructor(
    private readonly clock: Clock,
    private readonly onTimeUp: () => void,
  ) {}

  add(write: Write): void {
    this.remove(write);
    const cancelTimer = this.clock.startTimer(KEEPING_TIME, () => {
      this.kept.delete(write);
      this.onTimeUp();
    });
    this.kept.set(write, { write, cancelTimer });
  }

  remove(write: Write): void {
    this.kept.get(write)?.cancelTimer();
    this.kept.delete(write);
  }

  clear(): void {
    this.list().forEach((write) => this.remove(write));
  }

  list(): Write[] {
    return listOf(this.kept).map(({ write }) => write);
  }
}
